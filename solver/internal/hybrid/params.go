// Package hybrid holds the parameters of the default method. One set of values serves every plan; only
// BenchmarkMechanisms changes them, to show what each mechanism is worth.
package hybrid

// Params has a field for each mechanism, whose zero value switches that off. A rate is a chance per move.
type Params struct {
	// Shares replaces the shares of the moves that it names.
	Shares map[string]float64

	// SpreadRate is for ruins whose strings lie apart, and OneSideRate for those that keep to the deliveries or to
	// the pickups, where deliveries come first.
	SpreadRate, OneSideRate float64
	// WholeOrderRate is for ruins that take a split order off all its trips. A ruin draws another trip of a stop up to
	// FullLoadRedraws times if it has drawn a full load.
	WholeOrderRate  float64
	FullLoadRedraws int

	// BlameRate is for rebuilds that start with the most blamed orders.
	BlameRate float64
	// FullRebuildRate is for those that are never given up early, and ReopenRate for those that offer a dissolved
	// trip again at a discount.
	FullRebuildRate, ReopenRate float64
	// An insertion also asks FarTrips trips with room, wherever they are, and under flat tariffs those of
	// FlatNeighbours more neighbours.
	FarTrips, FlatNeighbours int
	// EjectionChain is the most trips that pass on some of a shared order, to make room on the first.
	EjectionChain int32
	// Shortcuts lets a trip bring one step to a stop if calling there makes it shorter.
	Shortcuts bool
	// ServeRate and SkipRate are for rebuilds that serve or skip some optional orders whatever they cost, and
	// FreeSeatRate for those that count on a gap in some vehicle's day.
	ServeRate, SkipRate, FreeSeatRate float64

	// DeferRate is for moves whose days are timed only if they may be kept.
	DeferRate float64
	// SlackRefund scales what an annealing refunds for the unused part of a shift, where days have several trips.
	SlackRefund float64

	// ScreenRate is the share of a simple plan's turns that are screened. Such a move joins two cuts the other way at
	// ReconnectRate, may cut one trip twice at SameTripRate, and keeps to trips that could trade stops at PartnerRate.
	ScreenRate, ReconnectRate, SameTripRate, PartnerRate float64

	// Overloads allows them at a price, and PressOverloads seeks out one that lasts and doubles that price.
	Overloads, PressOverloads bool
	// Urgency is added to the weight of a stop that is short each time that a move starts from it.
	Urgency float64
	// TourKicks is what a generation earns for trips of a thousand stops.
	TourKicks float64

	// LocalHeat makes moves hotter where stops are sparse. VehicleHeat times what a trip pays for its vehicle is
	// added to the scale of temperatures, and the share OneSideCooling is taken off where deliveries come first.
	LocalHeat                   bool
	VehicleHeat, OneSideCooling float64
	// TransferCooling is the share that is taken off where a plan has transfers.
	TransferCooling float64
	// ExtraWarmth is the most, as a share, by which a long screened annealing stays warmer than a short one.
	ExtraWarmth float64
	// SkipCooling holds the temperature to a third of the mean skip cost, as far as stops are optional.
	SkipCooling bool
	// Zeal is the share by which an annealing at first overrates skip costs.
	Zeal float64

	// Apportion tries a start in which scarce types serve the stops where they save most.
	Apportion bool
	// Breeding lets a long run have a population. An offspring is a cross at CrossoverRate, and else a copy.
	// With MotherMerge it takes back each part that its mother did better.
	Breeding, MotherMerge bool
	CrossoverRate         float64
	// PartitionShare is the ratio of the time of set partitioning to that of moves.
	PartitionShare float64
	// EmptyingShare is the share of the generations that look for routes with a vehicle less, while there is hope of those.
	EmptyingShare float64
	// Exhaustive lists all the trips of a tiny plan or a full fleet.
	Exhaustive bool
}

// Defaults returns the values that every search uses.
func Defaults() *Params {
	return &Params{
		SpreadRate: 0.25, OneSideRate: 0.8, WholeOrderRate: 0.7, FullLoadRedraws: 3,
		BlameRate: 0.75, FullRebuildRate: 0.02, ReopenRate: 0.3, FarTrips: 3, FlatNeighbours: 6, EjectionChain: 4, Shortcuts: true,
		ServeRate: 0.5, SkipRate: 0.15, FreeSeatRate: 0.3, DeferRate: 0.95, SlackRefund: 1,
		ScreenRate: 0.92, ReconnectRate: 0.8, SameTripRate: 0.5, PartnerRate: 0.85,
		Overloads: true, PressOverloads: true, Urgency: 0.02, TourKicks: 500,
		LocalHeat: true, VehicleHeat: 2, OneSideCooling: 0.55, TransferCooling: 0.5, ExtraWarmth: 1.2, SkipCooling: true, Zeal: 0.35,
		Apportion: true, Breeding: true, MotherMerge: true, CrossoverRate: 0.5, PartitionShare: 0.17, EmptyingShare: 0.7, Exhaustive: true,
	}
}
