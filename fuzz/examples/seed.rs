//! Starts each target's corpus from `fixtures/`.

use std::{fs, io, path::Path};

use barco_catalog::{Dialect, Model};
use barco_cli::notation::Notation;
use barco_codec::{Decoder, Growing};

const NOTATIONS: [Notation; 9] = {
    use Notation::*;
    [Hex, Plain, Crestron, Amx, Watchout, Percent, Medialon, Millumin, C]
};

fn main() -> io::Result<()> {
    write("discovery", "answer", &[b"hostname=stage\0ip-address=192.0.2.7\0type=FLM HD18\0"])?;
    let queries = b"%1POWR ?\r%1NAME ?\r\n%1INF1 ?\r%2INNM ?31\r%2INPT 3A\r%1AVMT 31\r%1CLSS ?\r";
    write("pjlink", "open", &[&[3, 0], queries])?;
    write("pjlink", "md5", &[&[3, 1], b"5d8409bc1c3fa39749434aa3a5c38682", queries])?;
    let sha256 = b"PJLINK 2\rc14b279e603d8a5f17e849ba360f2dc5\
                   70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692";
    write("pjlink", "sha256", &[&[3, 1], sha256, queries])?;
    let captures =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../barco-decode/tests/decode/captures");
    for (index, entry) in fs::read_dir(captures)?.enumerate() {
        write("decode", &format!("capture-{index}"), &[&[3, u8::MAX], &fs::read(entry?.path())?])?;
    }
    for (index, fixture) in xtask::fixtures::load().iter().enumerate() {
        let name = &index.to_string();
        let model = Model::ALL.iter().position(|&model| model == fixture.model).unwrap() as u8;
        let wire = [fixture.request.clone(), fixture.answers.concat()].concat();
        let target = if fixture.model.dialect() == Dialect::Op { "lines" } else { "frames" };
        write(target, name, &[&[3, 0], &wire])?;

        let text = NOTATIONS[index % NOTATIONS.len()].format(&wire);
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let forms = [text.as_bytes(), text.as_bytes(), &wire, &utf16];
        write("decode", name, &[&[3, model], forms[index % forms.len()]])?;

        if let Some(command) = fixture.command().unwrap() {
            let (mut decoder, last) = (Decoder::<Growing>::new(), fixture.answers.last());
            let frame = last.and_then(|answer| decoder.feed(&mut &answer[..])?.ok());
            let prefix = command.request().reply_prefix().unwrap_or_default();
            let reply = frame.and_then(|frame| frame.body.strip_prefix(prefix)).unwrap_or_default();
            write("catalog", name, &[&[model, 0, 0], command.body(), b"\n", reply])?;

            let mut operations =
                fixture.model.entries().flat_map(|entry| entry.operations_on(fixture.model));
            let place = operations.position(|op| std::ptr::eq(op, command.operation())).unwrap();
            let (place, words) = ((place as u16).to_be_bytes(), command.words()[2..].join("\t"));
            write("catalog", &format!("{name}-words"), &[&[model], &place, words.as_bytes()])?;
        }
    }
    Ok(())
}

fn write(target: &str, name: &str, parts: &[&[u8]]) -> io::Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    fs::create_dir_all(&folder)?;
    fs::write(folder.join(format!("seed-{name}")), parts.concat())
}
