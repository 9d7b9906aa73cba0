//! Picture in picture on an RLM (R5976884 pages 90 to 113): the windows on the screen, and the stored layouts.

use barco_catalog::dynamic::{Command, Value};

use super::{Refused, Row, Words, require, shelf::Shelf, words};

/// Data windows have even numbers, and video windows odd ones.
const WINDOWS: [&str; 4] = ["data-A", "video-A", "data-B", "video-B"];
/// Each source, whether it takes a video window, and its input and signal in `pip-active-sources`.
const SOURCES: [(&str, bool, &str, &str); 8] = [
    ("BNC", false, "data", "RGBHV"),
    ("D15", false, "data", "RGBHV"),
    ("composite", true, "decoder-layer-1", "on-video"),
    ("S-Video", true, "decoder-layer-1", "S-Video-1"),
    ("DVI", false, "data", "DVI"),
    ("FireWire", true, "decoder-layer-3", "none"),
    ("SDI", true, "SDI", "SDI"),
    ("PC", false, "SBC", "RGBHV"),
];
const FULL_SCREEN: Window = Window { number: 0, source: 0, area: [0, 0, 1024, 768] };
const MOST_LAYOUTS: usize = 10;

#[derive(Clone, Copy, Debug)]
struct Window {
    /// Its place in `WINDOWS`.
    number: usize,
    /// Its place in `SOURCES`.
    source: usize,
    /// x, y, width and height.
    area: [i32; 4],
}

#[derive(Debug)]
pub(super) struct Layouts {
    pub stored: Shelf,
    active: String,
    /// The windows on the screen, from the top down. There is always one.
    stack: Vec<Window>,
    focus: usize,
    last_added: usize,
}

impl Layouts {
    pub fn new() -> Self {
        let inset = Window { number: 1, source: 2, area: [672, 32, 320, 240] };
        let mut stored = Shelf::new(MOST_LAYOUTS);
        stored.put("Full-screen", &encode(&[FULL_SCREEN]));
        stored.put("Inset", &encode(&[inset, FULL_SCREEN]));
        Self {
            stored,
            active: "Full-screen".into(),
            stack: vec![FULL_SCREEN],
            focus: 0,
            last_added: 0,
        }
    }

    pub fn read(&self, row: &Row) -> Result<Words, Refused> {
        let [x, y, width, height] = self.stack[self.focused()].area;
        Ok(match row.name() {
            "pip-layout" => words([self.stored.get(&row.arguments.concat())?]),
            "pip-layout-list" => self.stored.list(&row.arguments),
            "pip-focus" => words([WINDOWS[self.focus]]),
            "pip-last-window" => words([WINDOWS[self.last_added]]),
            "pip-priority" => words([self.depth(&row.arguments.concat())?]),
            "pip-window" => words([x, y, width, height]),
            "pip-size" => words([width, height]),
            "pip-horizontal-position" => words([x]),
            "pip-vertical-position" => words([y]),
            "pip-addable-sources" => {
                let addable =
                    (0..SOURCES.len()).filter(|&source| self.free_window(source).is_some());
                words(addable.map(|source| SOURCES[source].0))
            }
            "pip-active-sources" => words(WINDOWS.into_iter().flat_map(|name| {
                match self.depth(name).map(|depth| SOURCES[self.stack[depth].source]) {
                    Ok((_, _, input, signal)) => [name, "on", "on", input, signal],
                    Err(Refused) => [name, "off", "off", "none", "none"],
                }
            })),
            _ => return Err(Refused),
        })
    }

    /// `value` is what a `set` or a step asks for.
    pub fn write(
        &mut self,
        command: &Command,
        row: &Row,
        value: Option<Words>,
    ) -> Result<(), Refused> {
        let (arguments, value) = (command.arguments(), value.unwrap_or_default());
        match (row.name(), &arguments.words()[..]) {
            ("pip-layout", [name]) => self.stored.write(name, &value.concat())?,
            ("pip-select-layout", [name]) => {
                self.stack = decode(self.stored.get(name)?).unwrap_or(vec![FULL_SCREEN]);
                (self.active, self.focus) = (name.clone(), self.stack[0].number);
            }
            ("pip-save-layout", _) => self.stored.write(&self.active, &encode(&self.stack))?,
            ("pip-save-layout-as", [name]) => {
                self.stored.write(name, &encode(&self.stack))?;
                self.active = name.clone();
            }
            ("pip-rename-layout", [from, to]) => {
                self.stored.rename(from, to)?;
                if self.active == *from {
                    self.active = to.clone();
                }
            }
            ("pip-remove-layout", patterns) => self.stored.remove(patterns)?,
            ("pip-focus", _) => self.focus_on(&value.concat()),
            ("pip-add-window", [source, _mode, rest @ ..]) => self.add(source, &numbers(rest)?)?,
            ("pip-remove-window", [name]) => {
                require(self.stack.len() > 1)?;
                self.stack.remove(self.depth(name)?);
            }
            ("pip-restack", [to, name]) => {
                let window = self.stack.remove(self.depth(name)?);
                self.stack.insert(if to == "back" { self.stack.len() } else { 0 }, window);
            }
            (name, _) => self.reshape(name, arguments.field("change"), &numbers(&value)?)?,
        }
        Ok(())
    }

    pub fn focus_on(&mut self, name: &str) {
        self.focus = WINDOWS.iter().position(|own| *own == name).unwrap_or(self.focus);
    }

    fn reshape(
        &mut self,
        row: &str,
        change: Option<&Value>,
        numbers: &[i32],
    ) -> Result<(), Refused> {
        let changes = |what| change.is_some_and(|change| change.is(what));
        let focused = self.focused();
        let area = &mut self.stack[focused].area;
        match (row, numbers) {
            ("pip-horizontal-position", &[x]) => area[0] = x,
            ("pip-vertical-position", &[y]) => area[1] = y,
            ("pip-size", &[width, _]) => [area[2], area[3]] = [width, height_for(width)],
            ("pip-window", &[x, y, width, height]) => {
                if changes("size") {
                    require(width >= 0 && height >= 0)?;
                    let height = if changes("free-aspect") { height } else { height_for(width) };
                    [area[2], area[3]] = [width, height];
                }
                if changes("position") {
                    [area[0], area[1]] = [x, y];
                }
            }
            _ => return Err(Refused),
        }
        Ok(())
    }

    fn add(&mut self, source: &str, numbers: &[i32]) -> Result<(), Refused> {
        let &[width, _, x, y, priority] = numbers else { return Err(Refused) };
        let source = SOURCES.iter().position(|(name, ..)| *name == source).ok_or(Refused)?;
        let number = self.free_window(source).ok_or(Refused)?;
        let window = Window { number, source, area: [x, y, width, height_for(width)] };
        self.stack.insert(self.stack.len().min(priority as usize), window);
        self.last_added = number;
        Ok(())
    }

    /// A window of the right kind for a source that is not yet shown.
    fn free_window(&self, source: usize) -> Option<usize> {
        let first = usize::from(SOURCES[source].1);
        let is_free =
            |&number: &usize| self.stack.iter().all(|w| w.number != number && w.source != source);
        [first, first + 2].into_iter().find(is_free)
    }

    /// The place in the stack of the window with this name.
    fn depth(&self, name: &str) -> Result<usize, Refused> {
        self.stack.iter().position(|window| WINDOWS[window.number] == name).ok_or(Refused)
    }

    /// The top window stands in for one that has the focus but is not shown.
    fn focused(&self) -> usize {
        self.depth(WINDOWS[self.focus]).unwrap_or(0)
    }
}

fn numbers(words: &[String]) -> Result<Vec<i32>, Refused> {
    words.iter().map(|word| word.parse().map_err(|_| Refused)).collect()
}

/// A window keeps the shape of its source, and every source here is 4:3.
fn height_for(width: i32) -> i32 {
    width - width / 4
}

/// The real format is not documented. This one has six numbers of four bytes for each window.
fn encode(stack: &[Window]) -> String {
    let numbers =
        stack.iter().flat_map(|w| [w.number as i32, w.source as i32].into_iter().chain(w.area));
    Value::Contents(numbers.flat_map(i32::to_be_bytes).collect()).to_string()
}

fn decode(contents: &str) -> Option<Vec<Window>> {
    let (digits, []) = contents.strip_prefix("hex:")?.as_bytes().as_chunks::<8>() else {
        return None;
    };
    let number = |digits: &[u8; 8]| u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
    let numbers: Vec<u32> = digits.iter().map(number).collect::<Option<_>>()?;
    let (windows, []) = numbers.as_chunks::<6>() else { return None };
    let mut stack = Vec::<Window>::new();
    for &[number, source, area @ ..] in windows {
        let (number, source) = (number as usize, source as usize);
        let is_video = SOURCES.get(source)?.1;
        let fits = number < WINDOWS.len() && (number % 2 == 1) == is_video;
        if !fits || stack.iter().any(|other| other.number == number) {
            return None;
        }
        stack.push(Window { number, source, area: area.map(u32::cast_signed) });
    }
    (!stack.is_empty()).then_some(stack)
}
