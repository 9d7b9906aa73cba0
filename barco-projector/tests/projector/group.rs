use std::{
    ops::ControlFlow::{Break, Continue},
    sync::{Condvar, Mutex},
    time::{Duration, Instant},
};

use barco_projector::{Error, Group, Member, Model, Options, Power, Watch};
use barco_sim::{Fault, Simulator};

use crate::{SHORT, serve, writes};

fn member(name: &str, target: &str, options: Options) -> Member {
    Member::new(name, target.parse().unwrap(), options)
}

#[test]
fn outcomes_keep_the_order_and_a_chain_shares_one_connection() {
    let chain = [1, 2].map(|address| Simulator::new(Model::Rlm).at_address(address));
    let server = serve(chain.clone());
    let mut group = Group::new([
        member("second", &server.target(), Options::new().address(2)),
        member("dead", "127.0.0.1:1", Options::new()),
        member("w14", "sim:rlm-w14", Options::new()),
        member("first", &server.target(), Options::new().address(1)),
    ])
    .unwrap();

    let outcomes =
        group.each(|member, projector| projector.close_shutter().map(|()| member.name.clone()));
    let names: Vec<_> = outcomes.iter().map(|outcome| outcome.as_deref().ok()).collect();
    assert_eq!(names, [Some("second"), None, Some("w14"), Some("first")]);
    assert_eq!(server.connections(), 1);
    assert!(chain.iter().all(|simulator| writes(simulator) == ["set shutter closed"]));

    let chosen =
        group.each_of(|index| index == 3, |_, projector| Ok::<_, Error>(projector.address()));
    assert!(matches!(chosen[..], [Ok(Some(1))]));
}

#[test]
fn lines_run_at_the_same_time() {
    const LINES: usize = 20;
    let mut group =
        Group::new((0..LINES).map(|_| member("each", "sim:rlm", Options::new()))).unwrap();
    let (arrived, all_here) = (Mutex::new(0), Condvar::new());
    let met = group.each(|_, _| {
        let mut count = arrived.lock().unwrap();
        *count += 1;
        all_here.notify_all();
        let waited =
            all_here.wait_timeout_while(count, Duration::from_secs(30), |count| *count < LINES);
        Ok::<_, Error>(!waited.unwrap().1.timed_out())
    });
    assert!(met.into_iter().all(Result::unwrap));
}

#[test]
fn a_watch_backs_off_from_a_silent_projector_and_recovers() {
    let simulator = Simulator::new(Model::Flm);
    (0..3).for_each(|_| simulator.inject(Fault::Drop));
    let server = serve([simulator]);
    let options = Options::new().model(Model::Flm).timeout(SHORT);
    let mut watch = Watch::default();
    watch.interval = SHORT;

    let polls = Mutex::new(Vec::new());
    Group::new([member("flm", &server.target(), options)]).unwrap().watch(watch, |_, status| {
        let mut polls = polls.lock().unwrap();
        polls.push((Instant::now(), status.as_ref().ok().and_then(|status| status.power)));
        if status.is_ok() || polls.len() == 8 { Break(()) } else { Continue(()) }
    });

    let polls = polls.into_inner().unwrap();
    assert_eq!(polls.last().unwrap().1, Some(Power::On));
    assert!(polls[..3].iter().all(|(_, power)| power.is_none()));
    assert!(polls[3].0 - polls[2].0 >= SHORT * 4);
}

#[test]
fn after_a_watch_a_call_waits_for_a_projector_that_refuses_connections() {
    let simulator = Simulator::new(Model::Rlm);
    let target = serve([simulator.clone()]).target();
    let mut group =
        Group::new([member("left", &target, Options::new().model(Model::Rlm))]).unwrap();
    let (mut watch, polls) = (Watch::default(), Mutex::new(1..));
    watch.interval = Duration::from_millis(1);
    group.watch(watch, |_, _| match polls.lock().unwrap().next() {
        Some(1) => Continue(()),
        _ => Break(()),
    });
    let starting = std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(50));
        barco_sim::Line::from(simulator).serve_tcp(target.parse().unwrap()).unwrap()
    });
    assert!(group.each(|_, projector| projector.close_shutter())[0].is_ok());
    drop(starting.join());
}
