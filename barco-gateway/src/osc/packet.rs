//! From a datagram to its messages.
//!
//! Bundles are opened here. rosc would follow them to any depth, and keep the first half of a damaged one.

use rosc::{OscMessage, OscPacket, decoder::decode_udp};

const DEEPEST: usize = 8;
const MOST_MESSAGES: usize = 1024;
/// In bytes. It also bounds how deep arrays nest.
const LONGEST_MESSAGE: usize = 1024;

const DAMAGED: &str = "a datagram is not OSC";

/// All of them in order, or none. A bundle's time is ignored, as a cue is played at once.
pub fn messages(datagram: &[u8]) -> Result<Vec<OscMessage>, String> {
    let mut messages = Vec::new();
    unpack(datagram, DEEPEST, &mut messages).map(|()| messages)
}

fn unpack(packet: &[u8], depth: usize, messages: &mut Vec<OscMessage>) -> Result<(), String> {
    if let Some(bundle) = packet.strip_prefix(b"#bundle\0") {
        let depth = depth.checked_sub(1).ok_or("bundles nest too deep")?;
        let (_time, mut elements) = bundle.split_first_chunk::<8>().ok_or(DAMAGED)?;
        while !elements.is_empty() {
            let (length, rest) = elements.split_first_chunk().ok_or(DAMAGED)?;
            let element;
            (element, elements) =
                rest.split_at_checked(u32::from_be_bytes(*length) as usize).ok_or(DAMAGED)?;
            unpack(element, depth, messages)?;
        }
        return Ok(());
    }
    if packet.len() > LONGEST_MESSAGE {
        return Err("a message is too long".into());
    } else if messages.len() == MOST_MESSAGES {
        return Err("a bundle has too many messages".into());
    }
    // Old senders leave out the list of types when there are no arguments.
    let typed = [packet, b",\0\0\0"].concat();
    let is_bare = packet.iter().skip_while(|&&byte| byte != 0).all(|&byte| byte == 0);
    match decode_udp(if is_bare { &typed } else { packet }) {
        Ok((_, OscPacket::Message(message))) => messages.push(message),
        _ => return Err(foreign_type(packet).map_or(DAMAGED.into(), |tag| {
            format!(
                "the OSC type `{tag}` is not taken: send a word as `s`, and a number as `i` or `f`"
            )
        })),
    }
    Ok(())
}

/// The first of a message's types that rosc does not know, such as a symbol's `S`.
fn foreign_type(message: &[u8]) -> Option<char> {
    let mut parts = message.strip_prefix(b"/")?.split(|&byte| byte == 0).skip(1);
    let tags = parts.find(|part| !part.is_empty())?.strip_prefix(b",")?;
    tags.iter().map(|&tag| char::from(tag)).find(|&tag| !"ifsbhtdcrmTFNI[]".contains(tag))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MESSAGE: &[u8] = b"/p\0\0,i\0\0\0\0\0\x01";

    fn bundle(elements: &[&[u8]]) -> Vec<u8> {
        let framed =
            elements.iter().flat_map(|it| [&(it.len() as u32).to_be_bytes(), *it].concat());
        b"#bundle\0\0\0\0\0\0\0\0\x01".iter().copied().chain(framed).collect()
    }

    #[test]
    fn bundles_nest_eight_deep_and_no_more() {
        let nested = |depth| (0..depth).fold(MESSAGE.to_vec(), |inner, _| bundle(&[&inner]));
        assert_eq!(messages(&nested(8)).unwrap()[0].args, [1.into()]);
        assert_eq!(messages(&nested(9)), Err("bundles nest too deep".into()));
        assert_eq!(messages(&nested(300)), Err("bundles nest too deep".into()));
    }

    #[test]
    fn nothing_of_a_damaged_bundle_is_taken() {
        let whole = bundle(&[MESSAGE, b"/q\0\0"]);
        assert_eq!(messages(&whole).unwrap().len(), 2);
        assert_eq!(messages(&whole[..whole.len() - 1]), Err(DAMAGED.into()));
        assert_eq!(messages(&bundle(&[MESSAGE, b"what"])), Err(DAMAGED.into()));
        assert_eq!(
            messages(&bundle(&[MESSAGE; 1025])),
            Err("a bundle has too many messages".into())
        );
    }

    #[test]
    fn no_change_of_one_byte_causes_a_panic() {
        let message = b"/p\0\0,sb[c]t\0a\0\0\0\0\0\0\x01b\0\0\0\0\0\0c\0\0\0\0\0\0\0\x01";
        let whole = bundle(&[message]);
        assert_eq!(messages(&whole).unwrap()[0].args.len(), 4);
        for (at, byte) in (0..whole.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut changed = whole.clone();
            changed[at] = byte;
            assert!(messages(&changed).map_or(0, |all| all.len()) <= 1);
        }
    }
}
