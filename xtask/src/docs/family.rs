//! A family's page: how to reach its models, its rows, and what is left out.

use barco_catalog::{Completion, Dialect, Family, Place, dynamic::Command};

use super::{
    markdown::{self, Page, code, group, join},
    row,
};
use crate::{Error, fixtures::Fixture};

const FRAMES: &str = "\
A frame is `fe`, the address, the body, a checksum and `ff`. The checksum is the sum of the address and the body, modulo
256. Between `fe` and `ff`, send `80` as `80 00`, `fe` as `80 7e` and `ff` as `80 7f`. The projector answers with the body
`00 06` (ACK) or `00 15` (NACK), and after an ACK with the reply, if the command has one. Wait for these before the next
request.

**Request** and **Reply** are bodies in hex, before escaping. **Example** has whole frames, to the projector (→) and from
it (←), without the ACK. Numbers are unsigned unless they say signed, which is two's complement. A C string ends in `00`,
and a Pascal string begins with its length. A file name is a C string of 12 characters: eight padded with spaces, a dot
and three more.";

const LINES: &str = "\
A request is a line of ASCII that ends in CR (`0d`), with numbers in decimal. The projector echoes it, and then replies
in capitals: `OP KEY = VALUE` with the current value, `OP KEY` after an action, or `OP KEY = NA` if it refuses, as it does
when a key's conditions do not hold. Wait for the reply before the next request.

**Example** has whole lines without their CR, to the projector (→) and from it (←).";

const COMMON: &str = "\
An example marked † is built from the row; the others come from a source. **Call** is the command's words for `barco`.
Reads and `set` are safe to send twice and nothing else is, unless marked. A **disruptive** command resets, deletes or
overwrites something, or changes how the projector is reached: never send it twice. Where no range is given, any number that
fits can be sent. The [index](README.md#evidence) explains *manual*, *field*, *inferred* and *confirmed on a unit*. The same
bytes can mean something else in another family.";

pub fn title(family: Family) -> String {
    match family {
        Family::Lcd => "BarcoData and BarcoGraphics".into(),
        _ => markdown::titles(&family.models().collect::<Vec<_>>()),
    }
}

pub fn page(family: Family, fixtures: &[Fixture], confirmed: &[Command]) -> Result<String, Error> {
    let mut witnesses = Vec::new();
    for fixture in fixtures.iter().filter(|fixture| fixture.model.family() == family) {
        witnesses.extend(fixture.command()?.map(|command| (fixture, command)));
    }
    // The best example has a reply, no answer prefix and no misprint.
    witnesses.sort_by_key(|(fixture, command)| {
        (fixture.value.is_none(), command.body().len(), fixture.misprint.is_some())
    });

    let mut page = Page::new(&format!("Commands: {}", title(family)));
    page.list(family.topics().iter().map(|topic| {
        let links = topic.entries.iter().map(|entry| markdown::link(&row::heading(family, entry)));
        format!("**{}:** {}", topic.title, join(links, ", "))
    }));
    connecting(&mut page, family);

    // Without its number, a title could take the anchor of a row with the same name.
    for (number, topic) in (1..).zip(family.topics()) {
        page.block(format!("## {number}. {}", topic.title));
        for entry in topic.entries {
            row::section(&mut page, family, entry, &witnesses, confirmed)?;
        }
    }
    left_out(&mut page, family);
    Ok(page.finish())
}

fn connecting(page: &mut Page, family: Family) {
    let is_op = family.models().any(|model| model.dialect() == Dialect::Op);
    let defaults = group(family.models(), |&model| {
        let addresses = [false, true].map(|over_tcp| model.default_address(over_tcp));
        (model.default_baud(), model.tcp_port(), addresses, model.completion())
    });
    let lines = defaults.into_iter().map(|((baud, port, [serial, tcp], completion), models)| {
        let address = |address| if is_op { String::new() } else { format!(", address {address}") };
        let until_done = match completion {
            Some(Completion::AnswerPrefix) if family == Family::Cinema => {
                "Put `00 03 02` before a write's body. The result is taken to come as on the [FLM](events.md#connecting)."
            }
            Some(Completion::AnswerPrefix) => {
                "Put `00 03 02` before a write's body. After the ACK comes `00 03 01`, or `00 03 00` if it failed."
            }
            Some(Completion::EndOfProcess) => {
                "Switch [end-of-process](#end-of-process) on. After each write's ACK comes `00 01`."
            }
            _ => "",
        };
        [
            join(models.iter().map(|model| code(model.name())), ", "),
            format!("{baud} baud, 8N1{}", address(serial)),
            port.map_or("none documented".into(), |port| format!("port {port}{}", address(tcp))),
            until_done.into(),
        ]
    });
    page.block("## Connecting");
    page.table(["Model", "RS232", "TCP", "To learn when a write is done"], lines);
    page.block("These are the settings to try first; the projector's own may differ.");
    page.block("## Reading the tables");
    page.block(if is_op { LINES } else { FRAMES });
    page.block(COMMON);
}

fn left_out(page: &mut Page, family: Family) {
    if family.omissions().is_empty() {
        return;
    }
    let groups = group(family.omissions(), |one| (one.source, one.models, one.reason));
    let lines = groups.into_iter().map(|((source, models, reason), omissions)| {
        let titles = omissions.iter().map(|one| match one.place {
            Place::Unseen => one.title.into(),
            place => format!("{} ({place})", one.title),
        });
        let models = markdown::models(family, &models.iter().collect::<Vec<_>>());
        [join(titles, "<br>"), models, source.into(), reason.into()]
    });
    page.block("## Left out");
    page.block("A source names these commands, but they have no row and cannot be called.");
    page.table(["Command", "Models", "Source", "Reason"], lines);
}
