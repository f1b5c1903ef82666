// The choice of a language, and formats that the report has no use for.

import { DAY, HOUR, money } from "@report/format.js";
import { language, setLanguage } from "@report/language.js";

const CHOICE = "atoll.language";

/** Follows the browser, until the reader chooses. */
export async function loadLanguage() {
  if ((localStorage.getItem(CHOICE) ?? navigator.language).startsWith("pt")) setLanguage(await (await fetch("/pt.json")).json());
  document.documentElement.lang = language.locale;
}

export const otherLanguage = () => (language.locale === "en" ? "Português" : "English");

export function switchLanguage() {
  localStorage.setItem(CHOICE, language.locale === "en" ? "pt" : "en");
  location.reload();
}

export const signed = (value: number, format = money) => `${value < 0 ? "−" : "+"}${format(Math.abs(value))}`;

export const moment = (time: string) => new Date(time).toLocaleString(language.locale, { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" });

/** A time as the API takes it, in which the next morning is 30:00. */
export const planTime = (seconds: number) => [seconds / HOUR, (seconds % HOUR) / 60].map((n) => String(Math.floor(n)).padStart(2, "0")).join(":");

/** The date on this device's calendar. */
export const today = (now = new Date()) => new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

/** The time on this device's clock. On the day after the plan's, it counts on from 24:00. */
export function timeNow(date = "") {
  const now = new Date();
  const isNextDay = Date.parse(today(now)) - Date.parse(date) === DAY * 1000;
  return planTime((isNextDay ? DAY : 0) + now.getHours() * HOUR + now.getMinutes() * 60);
}
