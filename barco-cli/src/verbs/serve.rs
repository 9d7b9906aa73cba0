//! `serve`: runs the gateway until it is stopped.

use std::{
    collections::HashSet,
    env,
    io::{self, ErrorKind},
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr},
};

use barco_gateway::{Error, Gateway, Listener, Service, Settings};
use barco_projector::{Group, Member, Target, Venue};
use serde_json::json;

use crate::{
    args::{Globals, ServeArgs},
    config,
    failure::{Exit, Failure},
    names::Named,
    output::{note, print},
    signals::Signals,
    system, targets,
    text::escaped,
};

pub fn run(args: &ServeArgs, globals: &Globals) -> Result<Exit, Failure> {
    let (mut names, none) = (targets::named(globals)?, Venue::default());
    let needs_file = names.is_empty() || names.iter().any(|it| !matches!(it, Named::Literal(_)));
    let venue = if needs_file { config::venue(globals.config.as_deref())? } else { &none };
    if names.is_empty() {
        let groups = venue
            .groups()
            .map(|(name, all)| Named::Group(name.into(), all.into_iter().cloned().collect()));
        names.extend(venue.projectors().cloned().map(Named::Projector).chain(groups));
    }
    let groups = groups(&names);
    let members = told_apart(targets::members_of(names, globals)?);
    // A file that names none of them must not keep them from being served.
    let members = targets::with_presets(members.clone(), globals).unwrap_or_else(|failure| {
        note(format_args!("note: there are no presets: {}", failure.message));
        members
    });
    if members.is_empty() {
        let failure = Failure::usage("there is no projector to serve");
        return Err(failure.hint("name them in barco.toml, or with -t: try -t sim:rlm"));
    }
    let mut settings = Settings::default();
    (settings.http, settings.osc, settings.osc_feedback) =
        (args.listen, args.osc, args.osc_feedback);
    (settings.interval, settings.release) = (args.interval, args.release);
    (settings.allow, settings.password) = (args.allow.clone(), password()?);
    settings.pjlink = pjlink_addresses(&members, venue, args.pjlink)?;
    settings.groups = groups;

    // A line, a listener and a few connections for each projector, and the connections that the limits admit besides.
    let limit = system::allow_files(6 * members.len() + 1024);
    check_files(limit, &members, &settings)?;
    // Before the addresses are out, as whoever reads them may stop it at once.
    let signals = Signals::hold_requests_to_end()?;
    let gateway =
        Gateway::start(&Group::new(members)?, &settings, io::stderr()).map_err(explain)?;
    for listener in gateway.listeners() {
        // A reader that has gone, as after `| head -1`, does not end the show.
        let _ = print(announcement(listener, globals.json));
    }
    let is_shut_out = |listener: &&Listener| {
        let address = listener.address.ip();
        address.is_loopback()
            && !args.allow.is_empty()
            && !args.allow.iter().any(|it| it.contains(address))
    };
    if let Some(Listener { service, address, .. }) = gateway.listeners().iter().find(is_shut_out) {
        note(format_args!(
            "note: to reach {service} from this machine, add --allow {}",
            address.ip()
        ));
    }
    signals.wait(|| gateway.failure().is_some());
    match gateway.failure() {
        Some(part) => {
            Err(Failure::new(Exit::Other, format_args!("a part of the gateway has died: {part}")))
        }
        None => Ok(Exit::Done),
    }
}

/// Fails unless there are files for every line and listener, and for some connections.
fn check_files(limit: Option<u64>, members: &[Member], settings: &Settings) -> Result<(), Failure> {
    let real = members.iter().filter(|member| !matches!(member.target, Target::Sim(_)));
    let lines = HashSet::<_>::from_iter(real.map(|member| &member.target)).len();
    let needed = (lines + settings.pjlink.len() + 64) as u64;
    let Some(limit) = limit.filter(|&limit| limit < needed) else { return Ok(()) };
    let message =
        format_args!("these projectors need {needed} open files, and the limit is {limit}");
    Err(Failure::usage(message)
        .hint("raise it with `ulimit -n`, or LimitNOFILE= in a systemd unit"))
}

/// The name of each group among `names`, once, and those of its projectors.
fn groups(names: &[Named]) -> Vec<(String, Vec<String>)> {
    let (mut groups, mut seen) = (Vec::new(), HashSet::new());
    for named in names {
        if let Named::Group(name, members) = named
            && seen.insert(name)
        {
            groups.push((name.clone(), members.iter().map(|member| member.name.clone()).collect()));
        }
    }
    groups
}

/// Each `-t sim:rlm` is another projector, so the second is `sim:rlm-2`.
fn told_apart(mut members: Vec<Member>) -> Vec<Member> {
    let mut taken = HashSet::new();
    for member in &mut members {
        let (name, mut count) = (member.name.clone(), 1);
        while !taken.insert(member.name.clone()) {
            count += 1;
            member.name = format!("{name}-{count}");
        }
    }
    members
}

fn password() -> Result<Option<String>, Failure> {
    // The error holds the password, and so is not shown.
    let text = env::var_os("BARCO_PASSWORD").map(|password| password.into_string()).transpose();
    text.map_err(|_| Failure::usage("BARCO_PASSWORD is not UTF-8"))
}

/// A projector with an address of its own still uses up one of the series, so that giving it one moves no other.
fn pjlink_addresses(
    members: &[Member],
    venue: &Venue,
    first: Option<SocketAddr>,
) -> Result<Vec<(String, SocketAddr)>, Failure> {
    let mut addresses = Vec::new();
    for (place, Member { name, .. }) in (0..).zip(members) {
        let address = match (venue.pjlink(name), first) {
            (Some(own), _) => own,
            (None, Some(first)) => following(first, place).ok_or_else(|| {
                let message =
                    format_args!("no address follows {} for `{}`", first.ip(), escaped(name));
                Failure::usage(message)
                    .hint("each projector needs its own: give --pjlink the first of them")
            })?,
            (None, None) => continue,
        };
        addresses.push((name.clone(), address));
    }
    Ok(addresses)
}

fn following(mut address: SocketAddr, places: u32) -> Option<SocketAddr> {
    address.set_ip(match address.ip() {
        any if any.is_unspecified() && places > 0 => return None,
        IpAddr::V4(first) => Ipv4Addr::from(first.to_bits().checked_add(places)?).into(),
        IpAddr::V6(first) => Ipv6Addr::from(first.to_bits().checked_add(places.into())?).into(),
    });
    Some(address)
}

fn announcement(Listener { service, target, address, .. }: &Listener, json: bool) -> String {
    let (name, at) = (service.to_string(), address.to_string());
    match (target, json) {
        (Some(target), true) => {
            json!({ "service": name, "target": target, "address": at }).to_string()
        }
        (None, true) => json!({ "service": name, "address": at }).to_string(),
        (Some(target), false) => format!("{name:6}  {at}  {}", escaped(target)),
        (None, false) if *service == Service::Http => format!("{name:6}  http://{at}/"),
        (None, false) => format!("{name:6}  {at}"),
    }
}

fn explain(error: Error) -> Failure {
    let (exit, hint): (_, String) = match &error {
        Error::Unguarded(Service::Osc, _) => (
            Exit::Usage,
            "OSC has no password: name the senders, as with --allow 192.0.2.0/24".into(),
        ),
        Error::Unguarded(..) => (
            Exit::Usage,
            "set BARCO_PASSWORD, or name the senders, as with --allow 192.0.2.0/24".into(),
        ),
        Error::BadPassword => (Exit::Usage, "change BARCO_PASSWORD".into()),
        Error::Listen(_, address, cause) if cause.kind() == ErrorKind::AddrNotAvailable => (
            Exit::NoAnswer,
            format!("this machine lacks that address; add it with: {}", how_to_add(address.ip())),
        ),
        Error::Listen(..) => (Exit::NoAnswer, "give another port; 0 takes any that is free".into()),
        Error::System(_) => return Failure::new(Exit::Other, error),
        _ => return Failure::usage(error),
    };
    Failure::new(exit, error).hint(hint)
}

fn how_to_add(address: IpAddr) -> String {
    let interface = if address.is_loopback() { "lo0" } else { "INTERFACE" };
    match (env::consts::OS, address.is_ipv4()) {
        ("linux", _) => format!("sudo ip address add {address} dev INTERFACE"),
        ("windows", true) => format!("netsh interface ipv4 add address INTERFACE {address} MASK"),
        ("windows", false) => format!("netsh interface ipv6 add address INTERFACE {address}"),
        (_, true) => format!("sudo ifconfig {interface} alias {address} netmask 255.255.255.255"),
        (_, false) => format!("sudo ifconfig {interface} inet6 {address} alias"),
    }
}
