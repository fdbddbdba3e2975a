//! The protocol between ranks, over channels, so that it is tested without MPI.

use std::thread;
use std::time::Duration;

use super::Cluster;
use super::leader::slice;
use super::link::Channels;
use crate::api::cluster::runner_for;
use crate::{Checkpoint, Error, FanOptions, Ideal, Listing, Monitor, Search, Symmetry};

fn curve() -> Ideal {
    "Q[a,b,c,d,e,f]{a^2-b, a^3-c, a^4-d, a^5-e, a^6-f}".parse().unwrap()
}

fn on_ranks<const N: usize, T>(lead: impl FnOnce(&Cluster) -> T) -> T {
    let mut ranks = Channels::connect::<N>().into_iter().map(|link| Cluster::new(Box::new(link), runner_for));
    let first = ranks.next().unwrap();
    thread::scope(|scope| {
        ranks.for_each(|rank| drop(scope.spawn(move || rank.serve().unwrap())));
        let result = lead(&first);
        drop(first);
        result
    })
}

/// The sorted lines of a list with one basis on each.
fn lines(search: &Search<'_>) -> crate::Result<Vec<String>> {
    let mut text = Vec::new();
    search.write_bases(&Listing::default().json_lines(true), &mut text)?;
    let mut lines: Vec<_> = String::from_utf8(text).unwrap().lines().map(String::from).collect();
    lines.sort();
    Ok(lines)
}

#[test]
fn reports_are_rarer_where_cones_are_slow_or_ranks_are_many() {
    let seconds = |ranks, visits| slice(ranks, Duration::from_secs(1), visits).as_secs();
    assert_eq!([seconds(2, 100_000), seconds(2, 200), seconds(2, 0), seconds(2000, 100_000)], [1, 10, 30, 4]);
}

#[test]
fn ranks_find_what_one_process_does() {
    let ideal = curve();
    let alone = Search::new(&ideal).threads(2);
    let cones = |search: &Search<'_>| {
        let fan = search.fan(&FanOptions::default()).unwrap();
        (fan.rays().collect::<Vec<_>>(), fan.maximal_cones().map(<[u32]>::to_vec).collect::<Vec<_>>())
    };
    on_ranks::<3, _>(|cluster| {
        let spread = alone.clone().cluster(cluster);
        assert_eq!(spread.count().unwrap(), 488_u32.into());
        assert_eq!(lines(&spread).unwrap(), lines(&alone).unwrap());
        assert_eq!(cones(&spread), cones(&alone));
        assert_eq!(spread.universal_basis().unwrap(), alone.universal_basis().unwrap());
    });
}

#[test]
fn a_run_moves_between_one_process_and_clusters() {
    let (ideal, folder) = (curve(), tempfile::tempdir().unwrap());
    let checkpoint = Checkpoint::open(folder.path().join("state")).unwrap().every(Duration::ZERO);
    let monitor = Monitor::new();
    monitor.stop();
    let search = Search::new(&ideal).threads(1).checkpoint(&checkpoint).monitor(&monitor);
    let mut attempts = (0..).map(|attempt| match attempt % 3 {
        0 => on_ranks::<4, _>(|cluster| lines(&search.clone().cluster(cluster))),
        1 => lines(&search),
        _ => on_ranks::<2, _>(|cluster| lines(&search.clone().cluster(cluster))),
    });
    let found = attempts.find(|result| !matches!(result, Err(Error::Stopped))).unwrap();
    assert_eq!(found.unwrap(), lines(&Search::new(&ideal)).unwrap());
}

#[test]
fn a_failed_search_leaves_the_ranks_fit_for_the_next() {
    let ideal = curve();
    on_ranks::<3, _>(|cluster| {
        let search = Search::new(&ideal).threads(1).cluster(cluster);
        let full = search.write_bases(&Listing::default(), &mut &mut [0_u8; 100][..]);
        assert!(matches!(full, Err(Error::Io(_))));
        assert_eq!(search.count().unwrap(), 488_u32.into());
    });
}

#[test]
fn ranks_share_a_search_by_orbits_and_resume_it() {
    let text = "Q[a,b,c,d,e,f]{a*c-b^2, a*d-b*c, a*e-b*d, a*f-b*e, b*d-c^2, b*e-c*d, b*f-c*e, c*e-d^2, c*f-d*e, d*f-e^2}";
    let ideal: Ideal = text.parse().unwrap();
    let proved = Symmetry::find(&ideal);
    // A group that nobody has checked is searched breadth first, by one rank.
    let unchecked = Symmetry::unchecked(&ideal, proved.generators().to_vec()).unwrap();
    let (plain, folder) = (Search::new(&ideal).threads(1), tempfile::tempdir().unwrap());
    on_ranks::<3, _>(|cluster| {
        for group in [&proved, &unchecked] {
            let spread = plain.clone().symmetry(group).unwrap().cluster(cluster);
            assert_eq!(spread.count().unwrap(), 356_u32.into());
            assert_eq!(lines(&spread).unwrap(), lines(&plain).unwrap());
        }
        let orbits = plain.clone().orbits(&proved).unwrap();
        let checkpoint = Checkpoint::open(folder.path().join("state")).unwrap().every(Duration::ZERO);
        let monitor = Monitor::new();
        monitor.stop();
        let stopping = orbits.clone().checkpoint(&checkpoint).monitor(&monitor).cluster(cluster);
        let found =
            std::iter::repeat_with(|| lines(&stopping)).find(|result| !matches!(result, Err(Error::Stopped)));
        assert_eq!(found.unwrap().unwrap(), lines(&orbits).unwrap());
    });
}
