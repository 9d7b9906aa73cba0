use barco_codec::{Binary, Client, Error, Inline, Link, Loss, Pace};

use crate::{
    manual::*,
    support::script::{Broken, Script},
};

#[test]
fn a_boxed_link_passes_everything_on() {
    fn check(link: impl Link<Error = Broken>) {
        let mut client = Client::new(link, Binary::<Inline<32>>::new(1));
        assert_eq!(client.send(READ), Ok(&[48][..]));
        assert_eq!(client.send(STEP), Err(Error::OutcomeUnknown(Loss::Link(Broken))));
        client.link.set_baud(1200);
        assert_eq!(client.link.pace(), Pace::baud(1200));
    }
    let mut script = Script::default();
    for _ in 0..3 {
        script.expect(GET_CONTRAST).answer(CONTRAST_48).expect(INC_CONTRAST).fail();
    }
    check(Box::new(&mut script) as Box<dyn Link<Error = Broken>>);
    check(Box::new(&mut script) as Box<dyn Link<Error = Broken> + Send>);
    check(Box::new(&mut script) as Box<dyn Link<Error = Broken> + Send + Sync>);
    assert_eq!(script.resets, 3);
}
