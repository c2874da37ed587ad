//! Ratios of time that hold on a noisy machine.

use std::time::{Duration, Instant};

/// Long enough for the clock, and short enough that most samples miss an interruption.
const SAMPLE: Duration = Duration::from_millis(1);
const BUDGET: Duration = Duration::from_millis(250);
const MIN_SAMPLES: usize = 5;

/// The median of `job`'s time over `baseline`'s, timed in turn so that both meet the same noise.
pub fn ratio(job: &dyn Fn(), baseline: &dyn Fn()) -> f64 {
    let (job, baseline) = (sampler(job), sampler(baseline));
    let start = Instant::now();
    let mut ratios = Vec::new();
    while ratios.len() < MIN_SAMPLES || start.elapsed() < BUDGET {
        // Whichever goes second finds the allocator as the other left it, so they take turns.
        ratios.push(if ratios.len() % 2 == 0 {
            job() / baseline()
        } else {
            baseline().recip() * job()
        });
    }
    median(ratios)
}

/// The median seconds of `job` by itself, for jobs that cannot take turns: the allocator tidies up
/// after a very large one during whichever comes next.
pub fn seconds(job: &dyn Fn()) -> f64 {
    let job = sampler(job);
    let start = Instant::now();
    let wants_more = |count: &usize| *count < MIN_SAMPLES || start.elapsed() < BUDGET;
    median((0..).take_while(wants_more).map(|_| job()).collect())
}

/// The middle one of `samples`, of which there must be at least one.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// Warms `job` up, and returns a function that gives the seconds for one run of it.
fn sampler(job: &dyn Fn()) -> impl Fn() -> f64 {
    let start = Instant::now();
    let mut runs = 0_u32;
    while start.elapsed() < SAMPLE {
        job();
        runs += 1;
    }
    move || {
        let start = Instant::now();
        (0..runs).for_each(|_| job());
        start.elapsed().as_secs_f64() / f64::from(runs)
    }
}
