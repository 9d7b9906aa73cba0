//! Input: the datagram with which a projector answers discovery.

#![no_main]

use std::net::Ipv4Addr;

use barco_net::Found;

libfuzzer_sys::fuzz_target!(|answer: &[u8]| {
    let Some(found) = Found::parse(Ipv4Addr::LOCALHOST.into(), answer) else { return };
    assert!((1..=32).contains(&found.fields.len()));

    let mut written = Vec::new();
    for (key, value) in &found.fields {
        assert!(
            !key.is_empty() && !key.contains('=') && key.trim() == key && value.trim() == value
        );
        assert!(found.get(&key.to_ascii_uppercase()).is_some());
        written.extend(format!("{key}={value}\0").bytes());
    }
    // A byte of Latin-1 may take two in UTF-8.
    assert!(written.len() <= 2 * answer.len() + 1);
    assert_eq!(Found::parse(found.address, &written), Some(found));
});
