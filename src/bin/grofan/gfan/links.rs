//! `grofan gfan-links`.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::io::{self, Write};
#[cfg(unix)]
use std::os::unix::fs::symlink;
#[cfg(windows)]
use std::os::windows::fs::symlink_file as symlink;
use std::path::{Path, PathBuf};

use grofan::GfanCall;

use crate::failure::Failure;
use crate::invocation;

/// polymake expects these beside `gfan_bases`. They are passed on to a real gfan.
const RELAYED: [&str; 2] = ["_homogenize", "_secondaryfan"];

/// The commands whose paths polymake's application `tropical` keeps.
const POLYMAKE_TROPICAL: [&str; 5] = [
    "_tropicalbruteforce",
    "_tropicalhypersurface",
    "_tropicalintersection",
    "_tropicalstartingcone",
    "_tropicaltraverse",
];

/// Make links named gfan and gfan_COMMAND, so that Macaulay2, polymake and Sage call grofan
///
/// Only links to a grofan are replaced. If anything else has one of the names, nothing is changed.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan gfan-links ~/.local/share/grofan")]
pub struct GfanLinksCommand {
    /// Where the links go; it is created if need be
    #[arg(value_name = "FOLDER")]
    folder: PathBuf,
}

impl GfanLinksCommand {
    pub fn run(self) -> Result<(), Failure> {
        let (own, folder) = (invocation::program()?, std::path::absolute(&self.folder)?);
        let commands = [""].into_iter().chain(GfanCall::commands()).chain(RELAYED);
        let links: Vec<PathBuf> =
            commands.map(|name| folder.join(format!("gfan{name}{EXE_SUFFIX}"))).collect();
        if let Some(taken) = links.iter().find(|link| link.symlink_metadata().is_ok() && !is_ours(link, &own))
        {
            let taken = taken.display();
            return Err(Failure::Usage(format!(
                "{taken} exists and is no link to grofan; choose another folder"
            )));
        }
        let failed = |error| Failure::Failed(format!("cannot make links in {}: {error}", folder.display()));
        fs::create_dir_all(&folder).map_err(failed)?;
        for link in &links {
            if is_ours(link, &own) {
                fs::remove_file(link).map_err(failed)?;
            }
            symlink(&own, link).map_err(failed)?;
        }
        Ok(io::stdout().write_all(instructions(&folder.to_string_lossy(), links.len()).as_bytes())?)
    }
}

/// Whether `link` leads straight to a program called grofan, wherever that is or was, or to this one.
fn is_ours(link: &Path, own: &Path) -> bool {
    fs::read_link(link)
        .is_ok_and(|target| target == own || target.file_stem().is_some_and(|name| name == "grofan"))
}

fn instructions(folder: &str, count: usize) -> String {
    let escaped = |quote: char| folder.replace('\\', r"\\").replace(quote, &format!("\\{quote}"));
    let (shell, double, single) = (folder.replace('\'', r"'\''"), escaped('"'), escaped('\''));
    let setting = |command: &str| format!("  set_custom $gfan{command} = '{single}/gfan{command}';\n");
    let tropical = POLYMAKE_TROPICAL.map(setting).concat();
    format!(
        "Made {count} links in {folder}.

Shell scripts: before they start, run
  export PATH='{shell}':\"$PATH\"
Who answers:
  gfan _version

Sage: in the session, or in init.sage, enter
  import os, shutil, sys; from sage.features.gfan import GfanExecutable
  os.environ['PATH'] = os.pathsep.join(['{single}', os.environ['PATH'], sys.prefix + '/bin'])
  GfanExecutable.absolute_filename = lambda self: shutil.which(self.executable)
Who answers:
  print(gfan('', 'version'))

Macaulay2: before the first call of gfan, or in init.m2, enter
  programPaths#\"gfan\" = \"{double}/\"
Who answers:
  needsPackage \"gfanInterface\"; gfanVersion(); print (runProgram(value gfanInterface#\"private dictionary\"#\"gfanProgram\", \"_version\"))#\"output\"

polymake: enter these once
  application 'fan';
  set_custom $gfan_bases = '{single}/gfan_bases';
  set_custom $gfan_topolyhedralfan = '{single}/gfan_topolyhedralfan';
and for tropical varieties, in application 'tropical':
{tropical}If it has found no gfan so far, start it with the PATH above and enter this instead
  application 'fan'; reconfigure 'gfan.rules';
Who answers:
  print Cwd::abs_path($Polymake::fan::gfan_bases);

What each of those lines prints ends with grofan's name if grofan answers.
"
    )
}
