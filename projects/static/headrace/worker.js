// A service worker with one job: to stand in for the browser's error page. It stores only a page
// that is the same for everyone, and that page's files, all named in its own address.
"use strict";

const CACHE = `headrace:${location.href}`;
const FILES = new URLSearchParams(location.search).getAll("file");
const [OFFLINE_PAGE] = FILES;
// What a proxy answers when Headrace is not running behind it.
const DOWN = [502, 503, 504];

addEventListener("install", (event) => {
  skipWaiting();
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(FILES)));
});

async function takeOver() {
  for (const name of await caches.keys()) {
    if (name.startsWith("headrace:") && name !== CACHE) await caches.delete(name);
  }
  await clients.claim();
}
addEventListener("activate", (event) => event.waitUntil(takeOver()));

const stored = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true });

async function visit(request) {
  const response = await fetch(request).catch(() => null);
  if (response && !DOWN.includes(response.status)) return response;
  if (request.method === "POST") {
    // "No content" leaves the form on the screen as it is.
    new BroadcastChannel("headrace:unsent").postMessage(request.referrer);
    return new Response(null, { status: 204 });
  }
  const page = await stored(OFFLINE_PAGE);
  if (!page) return response ?? Response.error();
  return new Response(await page.text(), { status: 503, headers: page.headers });
}

addEventListener("fetch", (event) => {
  const { request } = event;
  const path = new URL(request.url).pathname;
  if (request.mode === "navigate") event.respondWith(visit(request));
  else if (FILES.includes(path)) event.respondWith(stored(path).then((r) => r ?? fetch(request)));
});
