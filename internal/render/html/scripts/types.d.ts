// What Go hands to a page: html.Data, whose day is a result.Day by store. Times are seconds from the plan's midnight.

type LatLon = { lat: number; lon: number };
type TimeWindow = { start: number; end?: number };
type Span = { start: number; end: number };
type Loads = Record<string, number>;
type Place = { id: string; location?: LatLon };
type Depot = Place & { loading?: number; docks?: number };
type Contact = { name?: string; address?: string; phone?: string; notes?: string; references?: string[] };

type VehicleType = {
  name: string; capacity: number; limits?: Loads; window?: TimeWindow; fixedStart?: boolean; maxDistanceKm?: number; vehicles?: number;
  minLoad?: number; overtimeAfter?: number;
};
type Vehicle = { name: string; driver?: string; trips: number[]; overtime?: number; calledIn?: boolean };

type Stop = Contact & Place & {
  name: string; zone?: string; orders: number[]; demand: number; pickup?: number; windows?: TimeWindow[]; minDelivery?: number;
  service?: number; servicePerUnit?: number; site?: string; docks?: number;
  lateUpTo?: number; finishInWindow?: boolean; position?: string; areas?: string[];
};
type Order = {
  id: string; stop: number; listed?: boolean; demand: number; pickup?: number; loads?: Loads; category?: string; windows?: TimeWindow[];
  readyAt?: number; priority?: number; skipCost?: number; whole?: boolean; own?: Contact; from?: number; vehicles?: string[]; depots?: string[];
};

type Part = { order: number; quantity: number; pickup?: number };
type Visit = { stop: number; parts: Part[]; quantity: number; pickup?: number; arrival: number; start: number; departure: number; late?: number };
type EmptyRun = Span & { from: Place; to: Place; distanceKm: number };
type Trip = {
  id: string; type: number; depot: number; to?: Place; vehicle?: string; loading: number; departure: number; return: number; openEnd?: boolean;
  visits: Visit[]; breaks?: Span[]; emptyRuns?: EmptyRun[]; waiting?: number;
  load: number; pickup?: number; loads?: Loads; fill: number; filledBy?: string; distanceKm: number; cost: number;
  locked?: boolean; left?: boolean; stranded?: object[]; state?: "Underway" | "Done"; change?: { new?: boolean };
};
type RemovedTrip = { id: string; vehicle?: string; departure: number };
type Unserved = Part & { stop: number; reason: string; message: string; remedy?: string };
type CostLine = { stop: number; order?: number; quantity: number; share: number; saving?: number };
type Costs = { stores: CostLine[]; orders: CostLine[] };

type CostPoint = { seconds: number; cost: number; unservedQuantity?: number };
type Totals = {
  cost: number; baselineCost: number; savingPercent?: number; trips: number; distanceKm: number; history?: CostPoint[];
  lowerBound?: number; gapPercent?: number;
  unservedQuantity?: number; baselineUnservedQuantity?: number; skippedQuantity?: number; movedDeliveries?: number;
  skipCost?: number; changeCost?: number; vehicleCost?: number; lateCost?: number; extraVisitCost?: number; revision?: number;
};

type ResultDay = {
  name: string; phase: string; date?: string; unit?: string; now?: number; warnings?: string[]; totals: Totals; measures: string[];
  depots: Depot[]; vehicleTypes: VehicleType[]; vehicles?: Vehicle[]; stops: Stop[]; orders: Order[]; trips: Trip[];
  unserved: Unserved[]; skipped: Unserved[]; removed?: RemovedTrip[]; stoodDown?: Vehicle[];
};

/** What is said of a trip in the page's language. */
type TripWords = { change?: string; broughtBack?: string; stranded?: string };
type Data = { day: ResultDay; costs?: Costs; shapes: (number[] | null)[]; phones: Record<string, { text: string; dial?: string }[]>; words: Record<number, TripWords> };
type Language = { locale: string; phrases: Record<string, string> | null; codes: Record<string, string> | null };
type Tiles = { url: string; credit: string };

// What the scripts make of it.

type Day = ReturnType<typeof import("./day.js").readDay>;
type Scene = import("./scene.js").Scene;
type Viewport = import("./viewport.js").Viewport;

/** A trip that names no vehicle is a truck of its own, which goes by the trip's id. */
type Truck = Vehicle & Span & { named: boolean; type: number };
type Delivery = { trip: number; visit: Visit };
type Share = { trip: number; quantity: number; pickup: number };
/** The trips and stops to highlight, and the index of the truck, trip or stop if it is one of those. */
type Picked = { kind: "none" | "truck" | "trip" | "stop" | "search"; index: number; trips: Set<number>; stops: Set<number> };
/** The markup of a paper from html.Papers, by its kind and its number. */
type Papers = (kind: "sheets" | "loading" | "gone", index: number) => string;

type Point = { x: number; y: number };
type Child = Node | string | false | undefined;
type Column = { title: Child; classes?: string };
type Fact = [string, Child] | false;
