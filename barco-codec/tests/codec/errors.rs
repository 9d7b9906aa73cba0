use std::error::Error as _;

use barco_codec::{Damage, Error, Loss, Millis, field::FieldError};

/// Its link's error is no error type, and it is one all the same.
type Failure = Error<&'static str>;

#[test]
fn the_source_is_the_field_error_or_the_damage() {
    for error in [Failure::Invalid, Failure::Unreadable].map(|kind| kind(FieldError::TooLong)) {
        assert_eq!(error.source().unwrap().downcast_ref(), Some(&FieldError::TooLong));
    }
    for kind in [Failure::NoAnswer, Failure::OutcomeUnknown] {
        let error = kind(Loss::Damaged(Damage::Escape(1)));
        assert_eq!(error.source().unwrap().downcast_ref(), Some(&Damage::Escape(1)));
    }
    assert!(Failure::Refused.source().is_none());
}

#[test]
fn a_links_error_can_be_had_whatever_the_outcome() {
    for kind in [Failure::NoAnswer, Failure::OutcomeUnknown] {
        assert_eq!(kind(Loss::Link("unplugged")).link_error(), Some(&"unplugged"));
        assert_eq!(kind(Loss::Echo).link_error(), None);
    }
}

#[test]
fn silence_names_the_address_of_a_network_port() {
    for kind in [Failure::NoAnswer, Failure::OutcomeUnknown] {
        let text = kind(Loss::Silence(Millis(3000))).to_string();
        assert!(
            text.contains("within 3000 ms (frames need address 0 on a projector's own"),
            "{text}"
        );
        assert!(!kind(Loss::Unfinished(Millis(3000))).to_string().contains("address"));
    }
}
