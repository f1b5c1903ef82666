package route

// isHopeless reports whether a label cannot beat the best, with some seconds still to drive to the present step.
func (x *labeller) isHopeless(l *label, drive int64) bool {
	st, ahead := &x.steps[x.at], &x.outlooks[x.at]
	if x.left = max(x.left-1, 0); x.left == 0 || l.now+drive > ahead.latest || l.now > x.rules.deadline(l.owed) {
		return true
	}
	if l.began == notBegun {
		return false
	}
	end := l.driver
	if end.cost += ahead.laterCost; ahead.end != nil && x.timesRuns {
		end.now += drive + ahead.runSeconds
		x.endRun(&end, ahead.end)
	}
	end.now, end.driven = max(l.now+drive+ahead.seconds+x.leastPause(l, st.leastAhead.plusDrive(drive), l.now+drive+ahead.seconds), x.soonest), l.driven+drive+ahead.driving
	o := x.outcomeOf(&end)
	// A day that is a little too long may fit on a finer grid. Ties are not worth the work.
	o.away = endless
	return o.excess > 2*max(x.grid, coarseGrid) || !o.better(&x.best.outcome)
}

// leastPause bounds the breaks that a driver has to take, with some fatigue ahead and an earliest end.
func (x *labeller) leastPause(l *label, ahead fatigue, end int64) (seconds int64) {
	r := x.rules
	for owed := l.owed; owed != 0 && max(end, x.soonest) > r.deadline(owed); owed &= owed - 1 {
		seconds += int64(r.breaks[owed.first()].Duration)
	}
	// A pinned trip may bring rests of its own.
	for kind := 0; x.tires && !x.passesPinned && kind < len(ahead); kind++ {
		if all := min(l.tired[kind], r.limits[kind]) + ahead[kind]; all > r.limits[kind] {
			seconds = max(seconds, (all-1)/r.limits[kind]*r.rests[kind])
		}
	}
	return seconds
}

// keep adds a label to those on their way to a step's work, unless one of them beats it, and drops those that it beats.
func (x *labeller) keep(labels []label, l *label, next int) []label {
	const comparisonsPerLabel = 16
	x.left -= len(labels) / comparisonsPerLabel
	compared := x.termsAt(next)
	kept := 0
	for i := range labels {
		if compared.beats(&labels[i].driver, &l.driver) {
			return append(labels[:kept], labels[i:]...)
		}
		if !compared.beats(&l.driver, &labels[i].driver) {
			if kept != i {
				labels[kept] = labels[i]
			}
			kept++
		}
	}
	return append(labels[:kept], *l)
}

// terms says what matters of a driver.
type terms struct {
	shift, run, rests, driving bool
	// sameTime is for a site, where an earlier arrival may mean a wait, and so a longer call.
	sameTime bool
	// Each second by which the shift or the run has begun earlier costs between two such prices.
	perShiftSecond, perRunSecond [2]float64
}

func (x *labeller) termsAt(next int) terms {
	r, v := x.v.day, x.v
	t := terms{
		shift: r.shift.isSet(), run: v.duration.isSet(), rests: x.tires, driving: x.rules.mostDriving < endless,
		sameTime:       next < len(x.steps) && x.steps[next].spared > 0,
		perShiftSecond: [...]float64{r.perShiftSecond, dearestSecond(r) + rounding},
		perRunSecond:   [...]float64{v.perSecond, v.perSecond},
	}
	if v.stated.Minimum > 0 {
		t.perRunSecond[0] = 0
	}
	return t
}

func (t *terms) beats(a, b *driver) bool {
	if a.now > b.now || a.owed&^b.owed != 0 || a.excess > b.excess || t.shift && a.began < b.began || t.run && a.departed < b.departed ||
		t.rests && (a.tired[0] > b.tired[0] || a.tired[1] > b.tired[1]) || t.driving && a.driven > b.driven || t.sameTime && a.now != b.now {
		return false
	}
	mostAdded := func(prices *[2]float64, earlier int64) float64 { return prices[one(earlier > 0)] * float64(earlier) }
	return a.cost+a.penalty+mostAdded(&t.perShiftSecond, b.began-a.began)+mostAdded(&t.perRunSecond, b.departed-a.departed) <= b.cost+b.penalty+rounding/2
}

func dearestSecond(r *dayRules) float64 {
	price := r.perShiftSecond
	for _, step := range r.overtime {
		price += step.PerHour / 3600
	}
	return price
}
