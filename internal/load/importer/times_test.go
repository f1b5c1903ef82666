package importer

import "testing"

func TestNoWindowIsLostInSilence(t *testing.T) {
	const none, half, unread = "has no windows, but the times of day in ", "gives only one end of a window", "are not read"
	with := func(header, cells string) string { return "id,@,qty," + header + "|A,@1,2," + cells }
	checkCases(t, map[string]importCase{
		"two columns":        {stops: with("a,b", "08:00,9 AM"), fault: none + `E "a", F "b"`},
		"a range":            {stops: with("When", "8h-12h"), fault: none},
		"with dates":         {stops: with("ETA", "2026-03-16 08:00"), fault: none},
		"bare hours":         {stops: with("slot_a,slot_b", "8,12"), fault: none},
		"a bare range":       {stops: with("Delivery time", "8-12"), fault: none},
		"packed":             {stops: with("a,b", "0830,0900"), fault: none},
		"beside empty ones":  {stops: with("open,close,a", ",,8:00"), fault: none},
		"in the orders":      {stops: "id,@,open,close|A,@1,6:00,18:00", orders: "id,qty,Appointment|A,2,14:00", fault: none},
		"only the start":     {stops: with("open,b", "8:00,9:00"), fault: half},
		"only the end":       {stops: with("a,close", "8,17"), fault: half},
		"nothing to close":   {stops: with("open", "8:00"), want: "A,demand:2,windows:[08:00]", warning: "no column closes"},
		"named":              {stops: with("a,b", "8:00,9:00"), columns: []string{"open=a", "close=b"}, want: "A,demand:2,windows:[08:00-09:00]"},
		"left out":           {stops: with("a", "8:00"), columns: []string{"ignore=a"}, want: "A,demand:2"},
		"when it was made":   {stops: with("created_at,Hora do pedido", "2026-03-15 10:32,10:32"), want: "A,demand:2", warning: unread},
		"a length of time":   {stops: with("Travel time,Lead time", "0:40,48h"), want: "A,demand:2", warning: unread},
		"a date at midnight": {stops: with("Since,Floor", "2020-01-01 00:00:00,8"), want: "A,demand:2", warning: unread},
	})
}

func TestHowATableWritesItsTimes(t *testing.T) {
	window := func(header, cells, want string) importCase {
		return importCase{stops: "id,@,qty," + header + "|A,@1,2," + cells, want: "A,demand:2,windows:[" + want + "]"}
	}
	warned := func(c importCase, warning string) importCase { c.warning = warning; return c }
	noted := func(c importCase, times string) importCase { c.times = times; return c }
	based := func(c importCase, spec string) importCase { c.spec = spec; return c }
	const pair, sixOClock = "open,close", `depots: [{id: hub, location: {lat: -23.35, lon: -46.88}, window: {start: "6:00"}}]`
	checkCases(t, map[string]importCase{
		"with dates":          window(pair, "2026-03-16T08:00:00,2026-03-16 11:30:00", "08:00-11:30"),
		"into the next day":   window(pair, "2026-03-16 22:00,2026-03-17 02:00", "22:00-26:00"),
		"with a zone":         warned(window(pair, "2026-03-16T08:00:00Z,2026-03-16T11:30:00Z", "08:00-11:30"), "not converted"),
		"no colon":            window(pair, "700,1730", "07:00-17:30"),
		"a leading zero":      window(pair, "0830,1200", "08:30-12:00"),
		"hours":               window(pair, "8,17", "08:00-17:00"),
		"minutes by header":   window("open (min),close (min)", "540,720", "09:00-12:00"),
		"minutes by column":   warned(window(pair, "480,720", "08:00-12:00"), "minutes from midnight"),
		"minutes as told":     noted(window(pair, "540,720", "09:00-12:00"), "minutes"),
		"hhmm as told":        noted(window(pair, "540,720", "05:40-07:20"), "hhmm"),
		"seconds":             window("open (sec),close (sec)", "28800,61200", "08:00-17:00"),
		"either":              {stops: "id,@,qty,open,close|A,@1,2,540,720", fault: "--times"},
		"not as told":         {stops: "id,@,qty,open,close|A,@1,2,480,720", times: "hhmm", fault: "480 is no time of day"},
		"minutes of work":     based(warned(window("deadline_min", "90", "-07:30"), "when the depot opens"), sixOClock),
		"but told otherwise":  based(noted(window("deadline_min", "90", "-01:30"), "minutes"), sixOClock),
		"work with no start":  warned(window("deadline_min", "90", "-01:30"), "before dawn"),
		"one PM for both":     window("Window", "1:00-3:00 PM", "13:00-15:00"),
		"across noon":         window("Window", "11-1pm", "11:00-13:00"),
		"nine to five":        warned(window(pair, "9:00,5:00", "09:00-17:00"), "read as ending at 17:00"),
		"nine to five, 24 h":  warned(window(pair, "09:00,05:00", "09:00-05:00"), "write 17:00 for the afternoon"),
		"a night":             window(pair, "22:00,5:00", "22:00-05:00"),
		"one to three":        warned(window(pair, "1:00,3:00", "01:00-03:00"), "write 15:00 for the afternoon"),
		"one to three, 24 h":  window(pair, "01:00,03:00", "01:00-03:00"),
		"a pair of a program": window("time_window", `"(0800, 1730)"`, "08:00-17:30"),
	})
}
