// One truck's page, for a phone. The address names it: day.html#truck-07, or day.html#T012.

import { isReplanned } from "./day.js";
import { el, fill } from "./dom.js";
import { t } from "./language.js";
import { link } from "./links.js";
import { paperOf } from "./papers.js";

/** @param {Truck} truck */
export const driverLink = (truck) => link("driver-link", `#${encodeURIComponent(truck.name)}`, t`Driver's page`);

function nameInAddress() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

/** A trip's id leads to its truck only until the day is planned again, which may give it to another. @param {Day} day @param {string} name */
function truckNamed(day, name) {
  const index = day.trucks.findIndex((truck) => truck.name === name);
  return index >= 0 || isReplanned(day) ? index : day.truckOf[day.trips.findIndex((trip) => trip.id === name)] ?? -1;
}

/** What stands in for the day of a truck that has none. @param {Scene} scene @param {Papers} papers @param {string} name */
function noWork(scene, papers, name) {
  const gone = scene.day.stoodDown?.findIndex((vehicle) => vehicle.name === name) ?? -1;
  if (gone >= 0) return paperOf(scene, papers("gone", gone));
  const isTrip = [...scene.day.trips, ...(scene.day.removed ?? [])].some(({ id }) => id === name);
  return el("p.card", isTrip
    ? t`The day has been planned again, and trip ${name} may have gone to another truck. Ask the dispatcher for your truck's link.`
    : t`This plan has no work for ${name}. Check the link, or ask the dispatcher.`);
}

/** An address that names anything shows that truck's day or a notice, and never the whole day. @param {HTMLElement} notice @param {Scene} scene @param {Papers} papers */
export function followAddress(notice, scene, papers) {
  const [{ title }, { classList }] = [document, document.body];
  const follow = () => {
    const name = nameInAddress();
    const truck = truckNamed(scene.day, name);
    scene.alone = classList.toggle("driver", name !== "");
    // Only a reader who has seen the whole day is offered the way back to it.
    if (!scene.alone) classList.add("dispatcher");
    notice.hidden = !classList.toggle("no-work", scene.alone && truck < 0);
    fill(notice, !notice.hidden && noWork(scene, papers, name));
    document.title = truck >= 0 ? `${scene.day.trucks[truck].name} · ${title}` : title;
    if (scene.alone) scene.selectAlone(truck);
    else if (scene.picked.kind === "truck") scene.selectTruck(scene.truck);
    else scene.pick(scene.picked, scene.query);
  };
  window.addEventListener("hashchange", () => {
    follow();
    window.scrollTo(0, 0);
  });
  scene.onDay(follow);
}
