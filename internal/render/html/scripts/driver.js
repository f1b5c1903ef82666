// One truck's page, for a phone. The address names it: day.html#truck-07, or day.html#T012.

/** @param {number} truck */
const driverLink = (truck) => link("driver-link", `#${encodeURIComponent(trucks[truck].name)}`, t`Driver's page`);

const isDriverPage = () => document.body.classList.contains("driver");

function nameInAddress() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

/** @param {string} name Of a truck, or of one of its trips. */
function truckNamed(name) {
  const index = trucks.findIndex((truck) => truck.name === name);
  return index >= 0 ? index : truckOf[day.trips.findIndex((trip) => trip.id === name)] ?? -1;
}

function startDriverPage() {
  const { title } = document;
  const follow = () => {
    const name = nameInAddress();
    const truck = settings.driver ? 0 : truckNamed(name);
    document.body.classList.toggle("driver", truck >= 0);
    document.title = truck >= 0 ? `${trucks[truck].name} · ${title}` : title;
    byId("bad-link").hidden = truck >= 0 || name === "";
    fill(byId("bad-link"), t`This plan has no truck or trip named ${name}. The whole day is shown.`);
    if (truck >= 0) selectTruck(truck);
    else if (picked.kind !== "none") pick(picked);
  };
  window.addEventListener("hashchange", () => {
    follow();
    window.scrollTo(0, 0);
  });
  follow();
}
