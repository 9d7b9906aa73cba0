//! The one thread that serves every socket and pseudo-terminal of the process.

use std::{
    collections::{BTreeSet, HashMap},
    io,
    sync::{
        Arc, Mutex,
        atomic::{AtomicUsize, Ordering},
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::{Duration, Instant},
};

use mio::{Events, Poll, Registry, Token, Waker};

use crate::lock;

const WAKER: Token = Token(0);

/// Something that waits for a socket or for a time.
pub(super) trait Task: Send {
    /// Asks to be given a turn whenever its socket becomes ready.
    fn register(&mut self, registry: &Registry, token: Token) -> io::Result<()>;

    /// Does a small amount of work without blocking. Tasks that it adds to `children` stop when it does.
    fn turn(&mut self, now: Instant, children: &mut Vec<Box<dyn Task>>) -> Next;
}

/// When a task wants its next turn. Readiness is reported only once, so one with work left asks for `At(now)`.
pub(super) enum Next {
    WhenReady,
    /// At this time, or when its socket becomes ready.
    At(Instant),
    Never,
}

enum Message {
    Start(Token, Box<dyn Task>),
    /// The sender is dropped once the task and its children are gone.
    Stop(Token, Sender<()>),
}

#[derive(Debug)]
struct Handle {
    messages: Sender<Message>,
    registry: Registry,
    waker: Waker,
}

impl Handle {
    fn get() -> io::Result<Arc<Self>> {
        static HANDLE: Mutex<Option<Arc<Handle>>> = Mutex::new(None);
        let mut handle = lock(&HANDLE);
        if let Some(handle) = &*handle {
            return Ok(Arc::clone(handle));
        }
        let poll = Poll::new()?;
        let (registry, waker) = (poll.registry().try_clone()?, Waker::new(poll.registry(), WAKER)?);
        let (messages, inbox) = mpsc::channel();
        let event_loop = EventLoop { poll, slots: HashMap::new(), timers: BTreeSet::new() };
        thread::Builder::new().name("barco-sim".into()).spawn(move || event_loop.run(&inbox))?;
        Ok(Arc::clone(handle.insert(Arc::new(Self { messages, registry, waker }))))
    }

    fn send(&self, message: Message) -> io::Result<()> {
        self.messages
            .send(message)
            .map_err(|_| io::Error::other("the simulator's thread has ended"))?;
        self.waker.wake()
    }
}

fn new_token() -> Token {
    static NEXT: AtomicUsize = AtomicUsize::new(WAKER.0 + 1);
    Token(NEXT.fetch_add(1, Ordering::Relaxed))
}

/// A task that runs until this is dropped.
#[derive(Debug)]
pub(super) struct Running {
    handle: Arc<Handle>,
    token: Token,
}

impl Running {
    pub fn start(mut task: impl Task + 'static) -> io::Result<Self> {
        let (handle, token) = (Handle::get()?, new_token());
        task.register(&handle.registry, token)?;
        handle.send(Message::Start(token, Box::new(task)))?;
        Ok(Self { handle, token })
    }
}

impl Drop for Running {
    /// Waits, so that the port is free when this returns.
    fn drop(&mut self) {
        let (sender, gone) = mpsc::channel();
        if self.handle.send(Message::Stop(self.token, sender)).is_ok() {
            let _ = gone.recv();
        }
    }
}

struct Slot {
    task: Box<dyn Task>,
    owner: Token,
    timer: Option<Instant>,
}

struct EventLoop {
    poll: Poll,
    slots: HashMap<Token, Slot>,
    timers: BTreeSet<(Instant, Token)>,
}

impl EventLoop {
    fn run(mut self, messages: &Receiver<Message>) {
        let mut events = Events::with_capacity(1024);
        loop {
            self.wait(&mut events);
            let mut ready: BTreeSet<Token> = events.iter().map(|event| event.token()).collect();
            for message in messages.try_iter() {
                match message {
                    Message::Start(token, task) => {
                        self.slots.insert(token, Slot { task, owner: token, timer: None });
                        // Its socket may have become ready before this message came.
                        ready.insert(token);
                    }
                    Message::Stop(token, _gone) => {
                        self.slots.retain(|_, slot| slot.owner != token);
                        self.timers.retain(|(_, token)| self.slots.contains_key(token));
                    }
                }
            }
            let due = self.timers.range(..=(Instant::now(), Token(usize::MAX)));
            ready.extend(due.map(|&(_, token)| token));
            ready.into_iter().for_each(|token| self.turn(token));
        }
    }

    fn wait(&mut self, events: &mut Events) {
        let left = self.timers.first().map(|(at, _)| at.saturating_duration_since(Instant::now()));
        // Polling counts in milliseconds, and one of them is a whole byte at 9600 baud. Sleeping is finer.
        let whole = left.map(|left| Duration::from_millis(left.as_millis() as u64));
        if let (Some(left), Some(Duration::ZERO)) = (left, whole) {
            thread::sleep(left);
        }
        // It fails only when a signal interrupts it, and then has no events.
        let _ = self.poll.poll(events, whole);
    }

    fn turn(&mut self, token: Token) {
        let Some(slot) = self.slots.get_mut(&token) else { return };
        if let Some(timer) = slot.timer.take() {
            self.timers.remove(&(timer, token));
        }
        let (owner, mut children) = (slot.owner, Vec::new());
        match slot.task.turn(Instant::now(), &mut children) {
            Next::WhenReady => {}
            Next::At(at) => {
                slot.timer = Some(at);
                self.timers.insert((at, token));
            }
            Next::Never => drop(self.slots.remove(&token)),
        }
        for mut task in children {
            let token = new_token();
            if task.register(self.poll.registry(), token).is_ok() {
                self.slots.insert(token, Slot { task, owner, timer: None });
            }
        }
    }
}
