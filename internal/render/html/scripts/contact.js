// Links, and the numbers to call a store on.

/** @param {string} classes @param {string} address @param {...Child} children */
const link = (classes, address, ...children) => Object.assign(el(`a.${classes}`, ...children), { href: address, rel: "noreferrer" });

/** @param {string | undefined} phone */
const phoneLinks = (phone) => phone !== undefined &&
  el("bdi", ...(entryOf(settings.phones, phone) ?? []).map(({ text, dial }) => (dial ? link("phone", `tel:${dial}`, text) : text)));
