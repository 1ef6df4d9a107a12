//! What every computation carries: limits, a way to stop it, and a place to report progress.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use crate::memory::{self, MemoryUse};
use crate::{Error, Result, Specification};

/// A smaller number is left out of the requests for memory, which would slow its arithmetic.
const LEAST_COUNTED_BITS: u64 = 1 << 12;

#[derive(Clone)]
pub struct Context {
    /// The size of the largest number. At least 64, because machine words are not checked.
    pub max_bits: u64,
    /// How many bits of arithmetic one comparison may cost.
    pub max_work: u64,
    /// How many bytes the process may hold; what the machine has free if `None`.
    pub max_memory: Option<u64>,
    /// Whether this is only a preview, which must not read a file or wait for anything.
    pub is_preview: bool,
    /// How many places of an irrational number are shown.
    pub places: u64,
    pub notation: Notation,
    /// How many threads one operation may use; all cores if `None`.
    pub threads: Option<usize>,
    pub cancel: Cancel,
    pub progress: Progress,
    /// Shows a remark, or makes an error of it.
    pub listener: Option<Arc<dyn Fn(Remark) -> Result<()> + Send + Sync>>,
}

/// What a built-in has to say beside its result.
pub enum Remark {
    Note(String),
    Warning { message: String, hint: String },
}

/// How the numbers in a result are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// A fraction as one, and an irrational number as a decimal.
    Usual,
    /// Both as decimals, cut off at [`Context::places`].
    Decimal,
    /// A fraction as one, and an irrational number as a formula.
    Exact,
    /// Each in this format. A text that the program makes, as with `str`, has the usual notation.
    Formatted(Specification),
}

impl Default for Context {
    fn default() -> Self {
        Self {
            max_bits: Self::DEFAULT_MAX_BITS,
            max_work: Self::DEFAULT_MAX_WORK,
            max_memory: None,
            is_preview: false,
            places: Self::DEFAULT_PLACES,
            notation: Notation::Usual,
            threads: None,
            cancel: Cancel::default(),
            progress: Progress::default(),
            listener: None,
        }
    }
}

impl Context {
    pub const DEFAULT_MAX_BITS: u64 = 1 << 30;
    pub const DEFAULT_MAX_WORK: u64 = 1 << 30;
    pub const DEFAULT_PLACES: u64 = 20;

    /// Fails once the computation has been cancelled.
    #[inline]
    pub fn check(&self) -> Result<()> {
        match self.cancel.is_set() {
            true => Err(Error::Interrupted),
            false => Ok(()),
        }
    }

    /// Fails if a number of this size is past the limit, or there is no memory for it.
    #[inline]
    pub fn admit(&self, bits: u64) -> Result<()> {
        match bits {
            _ if bits > self.max_bits => Err(self.too_large()),
            LEAST_COUNTED_BITS.. => self.reserve(bits / 8),
            _ => Ok(()),
        }
    }

    /// Fails if taking this many more bytes would pass the memory limit. It comes before each
    /// large allocation, since a failed one ends the process. Small requests cost next to nothing.
    #[inline]
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        let passed = memory::is_due(bytes).then(|| MemoryUse::now().passes(bytes, self.max_memory));
        (passed.flatten()).map_or(Ok(()), |limit| Err(Error::OutOfMemory(limit)))
    }

    pub fn remark(&self, remark: Remark) -> Result<()> {
        (self.listener.as_ref()).map_or(Ok(()), |listener| listener(remark))
    }

    pub fn too_large(&self) -> Error {
        Error::TooLarge(self.max_bits)
    }

    pub fn thread_count(&self) -> usize {
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        self.threads.unwrap_or_else(|| *CORES)
    }
}

/// Stops a computation from another thread, at its next check.
#[derive(Clone, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    #[inline]
    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What long work is doing now. The worker writes it; whoever waits may show it.
#[derive(Clone, Default)]
pub struct Progress(Arc<Mutex<String>>);

impl Progress {
    /// Names an activity until the guard is dropped.
    #[must_use]
    pub fn begin(&self, activity: impl Into<String>) -> Activity<'_> {
        let outer = self.replace(activity.into());
        Activity {
            progress: self,
            outer,
        }
    }

    pub fn current(&self) -> String {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    fn replace(&self, activity: String) -> String {
        std::mem::replace(
            &mut self.0.lock().unwrap_or_else(PoisonError::into_inner),
            activity,
        )
    }
}

pub struct Activity<'a> {
    progress: &'a Progress,
    outer: String,
}

impl Activity<'_> {
    pub fn update(&self, activity: impl Into<String>) {
        self.progress.replace(activity.into());
    }
}

impl Drop for Activity<'_> {
    fn drop(&mut self) {
        self.progress.replace(std::mem::take(&mut self.outer));
    }
}

/// Runs both tasks, side by side if `threads` allows it and a thread can be had.
pub fn join<A: Send, B>(
    threads: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B,
) -> (A, B) {
    if threads < 2 {
        return (first(), second());
    }
    let waiting = Mutex::new(Some(first));
    let run_first = || {
        let task = waiting
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take();
        task.map(|task| task())
    };
    std::thread::scope(|scope| {
        let helper = std::thread::Builder::new().spawn_scoped(scope, run_first);
        let second = second();
        // Whoever comes first takes the task, so a busy or missing helper costs nothing.
        let first = run_first().or_else(|| helper.ok()?.join().ok()?);
        (first.expect("one of the two threads ran the task"), second)
    })
}
