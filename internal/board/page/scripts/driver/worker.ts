// Keeps the driver's page's own files, so that it opens with no signal. They hold nothing of any day.

// tsc cannot take a worker's names and a window's in one project.
type WorkerEvent = Event & { request: Request; waitUntil(work: Promise<unknown>): void; respondWith(answer: Promise<Response>): void };
const listen = (type: string, listener: (event: WorkerEvent) => void) => self.addEventListener(type, listener as EventListener);

const FILES = ["/driver/", "/driver/driver.js", "/board.css", "/pt.json", "/icon.svg"];
const store = () => caches.open("atoll-driver");

listen("install", (event) => event.waitUntil(store().then((cache) => cache.addAll(FILES))));

// A weak signal is slower than none, so the kept copy answers, and the network renews it for the next time.
listen("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  if (!FILES.includes(pathname)) return;
  event.respondWith(caches.match(pathname).then((kept) => kept ?? fetch(event.request)));
  if (event.request.mode === "navigate") event.waitUntil(store().then((cache) => cache.addAll(FILES)).catch(() => undefined));
});

export {};
