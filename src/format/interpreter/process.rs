//! A child process whose output is read line by line, and which does not outlive its parent.
//!
//! On Unix the child joins the process group of a small shell, the watchdog, which waits for the end
//! of a pipe from this process. The pipe closes however this process ends, by SIGKILL too. The
//! watchdog then removes the temporary files and kills the group. So the library needs no signal
//! handler, and programs that the script has started end as well.

use std::io::{self, BufRead, BufReader, PipeReader};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

/// The longest that [`Process::next_line`] waits.
const POLL: Duration = Duration::from_millis(20);
/// How long to wait for more output after the child's end, if a daemon of its own keeps the pipe open.
const LINGER: Duration = Duration::from_secs(3);
/// The lines that may wait to be taken, beyond which the child is held up.
const BACKLOG: usize = 1024;

pub(super) struct Process {
    child: Child,
    watchdog: Option<Child>,
    /// Standard output and standard error together.
    lines: Receiver<String>,
    last_heard: Instant,
    is_silent: bool,
    status: Option<ExitStatus>,
}

impl Process {
    /// Starts `command` with nothing on its standard input. The folder `files` is removed at its end.
    pub fn start(mut command: Command, files: &Path) -> io::Result<Process> {
        let (reader, writer) = io::pipe()?;
        let (sender, lines) = mpsc::sync_channel(BACKLOG);
        thread::Builder::new().spawn(move || forward(reader, &sender))?;
        command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
        let mut watchdog = start_watchdog(&mut command, files)?;
        let child = command.spawn().inspect_err(|_| release(watchdog.take()))?;
        Ok(Process { child, watchdog, lines, last_heard: Instant::now(), is_silent: false, status: None })
    }

    /// The next line without its end, or `None` if none comes within a moment.
    pub fn next_line(&mut self) -> io::Result<Option<String>> {
        match self.lines.recv_timeout(POLL) {
            Ok(line) => {
                self.last_heard = Instant::now();
                return Ok(Some(line));
            }
            Err(RecvTimeoutError::Timeout) => {
                self.is_silent = self.status.is_some() && self.last_heard.elapsed() > LINGER;
            }
            Err(RecvTimeoutError::Disconnected) => {
                self.is_silent = true;
                thread::sleep(Duration::from_millis(1));
            }
        }
        if self.status.is_none() {
            self.status = self.child.try_wait()?;
            self.last_heard = Instant::now();
        }
        if self.status.is_some() {
            release(self.watchdog.take());
        }
        Ok(None)
    }

    /// Whether the child has ended and all its lines have been taken.
    pub fn is_over(&self) -> bool {
        self.is_silent && self.status.is_some()
    }

    pub fn status(&self) -> Option<ExitStatus> {
        self.status
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
        release(self.watchdog.take());
    }
}

fn forward(output: PipeReader, lines: &SyncSender<String>) {
    for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
        if lines.send(String::from_utf8_lossy(&line).trim_end().to_owned()).is_err() {
            return;
        }
    }
}

/// Starts the watchdog, and has `command` join its process group.
#[cfg(unix)]
fn start_watchdog(command: &mut Command, files: &Path) -> io::Result<Option<Child>> {
    use std::os::unix::process::CommandExt;
    const SCRIPT: &str = r#"trap '' HUP INT TERM; read -r _; command -p rm -rf -- "$1"; kill -s KILL 0"#;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", SCRIPT, "grofan-watchdog"]).arg(files).process_group(0);
    let watchdog = shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let watchdog = watchdog.map_err(|error| io::Error::other(format!("cannot start /bin/sh: {error}")))?;
    command.process_group(watchdog.id().cast_signed());
    Ok(Some(watchdog))
}

#[cfg(not(unix))]
fn start_watchdog(_: &mut Command, _: &Path) -> io::Result<Option<Child>> {
    Ok(None)
}

/// Has the watchdog end the group now. Waiting for a child closes its standard input first.
fn release(watchdog: Option<Child>) {
    let _ = watchdog.map(|mut watchdog| watchdog.wait());
}
