//! A [`Statistics`] is the second pass that only the report needs.
//!
//! Threads count blocks exactly, and the counts are added in the order of the log. So what is
//! dropped for want of room is the same whatever the number of threads.

use foldhash::HashMap;

use crate::analysis::{Analysis, Classifier, Miner, Scratch};
use crate::calendar::{Calendar, stamp_of};
use crate::header::Level;
use crate::input::{self, Block, Inputs};
use crate::pattern::{Match, SlotType};
use crate::query::{Frequent, TimeAxis, Timelines, ValueCounts};
use crate::review::Sighting;
use crate::scan::time::Reading;
use crate::watch::{RecordView, level_of};

/// How many values all slots keep together, as far as the least and the most for one slot allow.
const VALUE_BUDGET: usize = 1 << 19;
const VALUES_PER_SLOT: (usize, usize) = (16, 4096);

pub(super) struct Statistics<'a> {
    pub names: &'a [String],
    /// One for each discovery.
    pub profiles: Vec<Profile<'a>>,
    by_time: Timelines,
    by_order: Timelines,
    axis: TimeAxis,
    values_per_slot: usize,
}

#[derive(Default)]
pub(super) struct Profile<'a> {
    /// The first record, and where it stands.
    pub first: Option<(Sighting<'a>, String)>,
    /// One for each slot, in order. Those of times stay empty.
    pub slots: Vec<Frequent>,
    pub level: Option<Level>,
}

/// What one block holds.
#[derive(Default)]
struct BlockCounts {
    source: usize,
    /// The discovery and the time of each record.
    records: Vec<(usize, Option<Reading>)>,
    shares: HashMap<usize, BlockShare>,
}

/// What one discovery has of a block.
struct BlockShare {
    first: (u64, String),
    slots: Vec<ValueCounts>,
    level: Option<Level>,
}

impl<'a> Statistics<'a> {
    pub fn take(
        inputs: &'a Inputs,
        miner: &Miner,
        analysis: &Analysis,
    ) -> Result<Self, input::Error> {
        let discoveries = analysis.discoveries();
        let slots: usize = discoveries.iter().map(|found| found.pattern().slots().count()).sum();
        let (least, most) = VALUES_PER_SLOT;
        let mut statistics = Self {
            names: inputs.names(),
            profiles: discoveries.iter().map(|_| Profile::default()).collect(),
            by_time: Timelines::new(discoveries.len()),
            by_order: Timelines::new(discoveries.len()),
            axis: TimeAxis::new(Calendar::new(None, None)),
            values_per_slot: (VALUE_BUDGET / slots.max(1)).clamp(least, most),
        };
        let classifier = Classifier::new(miner, analysis);
        let worker = || StatisticsWorker { classifier: &classifier, scratch: classifier.scratch() };
        inputs.map_ordered(worker, StatisticsWorker::count, |batch| {
            statistics.axis.calendar.open(inputs, batch.source);
            statistics.add(batch);
            Ok::<_, input::Error>(())
        })?;
        Ok(statistics)
    }

    /// The timelines by time if most records have one, and else by their order in the log.
    pub fn timelines(&self) -> (&Timelines, Option<&TimeAxis>) {
        if 2 * self.by_time.records > self.by_order.records {
            (&self.by_time, Some(&self.axis))
        } else {
            (&self.by_order, None)
        }
    }

    fn add(&mut self, batch: BlockCounts) {
        for (discovery, reading) in batch.records {
            self.by_order.add(discovery, self.by_order.records as i64);
            if let Some(seconds) = reading.and_then(|reading| self.axis.seconds(reading)) {
                self.by_time.add(discovery, seconds);
            }
        }
        let file = &self.names[batch.source];
        for (discovery, BlockShare { first: (line, text), slots, level }) in batch.shares {
            let profile = &mut self.profiles[discovery];
            profile.level = profile.level.max(level);
            profile.first.get_or_insert((Sighting { file, line }, text));
            profile.slots.resize_with(slots.len().max(profile.slots.len()), Frequent::default);
            for (frequent, counts) in profile.slots.iter_mut().zip(slots) {
                frequent.add(counts, self.values_per_slot);
            }
        }
    }
}

struct StatisticsWorker<'c, 'a> {
    classifier: &'c Classifier<'a>,
    scratch: Scratch<'c>,
}

impl StatisticsWorker<'_, '_> {
    fn count(&mut self, block: &Block) -> BlockCounts {
        let mut batch = BlockCounts { source: block.source(), ..BlockCounts::default() };
        for record in block.records() {
            let view = RecordView::of(&record);
            let Some((classified, found)) = self.classifier.align(&view.line, &mut self.scratch)
            else {
                continue;
            };
            batch.records.push((classified.discovery, stamp_of(&view.line, record.meta)));
            let share = batch.shares.entry(classified.discovery).or_insert_with(|| BlockShare {
                first: (record.line, String::from_utf8_lossy(record.full).into_owned()),
                slots: Vec::new(),
                level: None,
            });
            share.level = share.level.max(level_of(&view, found.as_ref()));
            found.inspect(|found| share.add(found));
        }
        batch
    }
}

impl BlockShare {
    fn add(&mut self, found: &Match) {
        self.slots.resize_with(found.pattern().slots().count(), ValueCounts::default);
        for (counts, (index, _, slot)) in self.slots.iter_mut().zip(found.pattern().slots()) {
            if slot.slot_type != SlotType::Time {
                counts.add(found.value_at(index));
            }
        }
    }
}
