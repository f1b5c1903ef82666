package route

import (
	"encoding/binary"
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The search of a small plan meets the same few days again and again, so it can afford their best times.

const (
	// smallPlan is the most stops of such a plan, and mostKnownDays the most days that it keeps.
	smallPlan, mostKnownDays = 20, 20_000
)

// knownDays holds the best timetable of each day that was worth labelling.
type knownDays struct {
	best map[string]*timetable
	// key is that of the day last looked up.
	key []byte
}

// find returns the best timetable of a day, or nil.
func (m *knownDays) find(s *shift) *timetable {
	d := &s.first
	m.key = m.key[:0]
	m.add(int64(s.day.vehicleType), d.now, d.began, d.tired[0], d.tired[1], d.driven, int64(d.owed), int64(math.Float64bits(d.cost)))
	for i := range s.steps {
		st := &s.steps[i]
		m.add(int64(st.kind), st.drive, st.least, st.spared, st.opens, st.closes, int64(len(st.calls)))
		for k := range st.calls {
			m.add(int64(st.calls[k].node))
		}
		switch {
		case st.kind == arrives && st.trip != nil:
			m.add(st.trip.shape.Metres, int64(st.trip.shape.LastLeg), st.trip.delivered, int64(math.Float64bits(st.trip.priced)))
		case st.kind == arrives:
			m.add(int64(st.empty.metres))
		case st.kind == passes:
			p := st.trip.pinned
			m.add(p.head[0], p.head[1], p.tail[0], p.tail[1], p.driving, int64(p.takes))
		case st.docks != nil:
			m.addTimes(st.docks.starts)
			m.addTimes(st.docks.ends)
		}
		m.add(-1)
	}
	return m.best[string(m.key)]
}

func (m *knownDays) add(values ...int64) {
	for _, value := range values {
		m.key = binary.LittleEndian.AppendUint64(m.key, uint64(value))
	}
}

func (m *knownDays) addTimes(times []problem.Seconds) {
	for _, time := range times {
		m.add(int64(time))
	}
}

// keep notes the best timetable of the day last looked up.
func (m *knownDays) keep(best *timetable) {
	if m.best == nil || len(m.best) == mostKnownDays {
		m.best = map[string]*timetable{}
	}
	kept := &timetable{}
	kept.copyFrom(best)
	m.best[string(m.key)] = kept
}

func (t *timetable) copyFrom(other *timetable) {
	t.outcome, t.times, t.breaks = other.outcome, append(t.times[:0], other.times...), append(t.breaks[:0], other.breaks...)
}
