// The links that drivers open.

import { t } from "@report/language.js";
import { useState } from "preact/hooks";
import { encode } from "uqr";
import { Dialog, Some, Trouble, useAnswer } from "../ui";
import { moment } from "../words";
import type { OfDesk } from "./screen";

type Link = { vehicle: string; driver?: string; url: string; expires: string };

function QRCode({ text }: { text: string }) {
  const { data, size } = encode(text, { border: 4 });
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return <svg class="code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={t`The link as a QR code`}><path d={path} /></svg>;
}

function LinkDialog({ desk, link }: OfDesk & { link: Link }) {
  const url = new URL(link.url, location.href);
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(url.hostname);
  const copy = async () => {
    await navigator.clipboard.writeText(url.href);
    desk.notice.value = { text: t`The link is copied.` };
  };
  return (
    <Dialog title={[link.vehicle, link.driver].filter(Boolean).join(" · ")} close={desk.closeDialog} action={isSecureContext ? t`Copy the link` : undefined} submit={copy}>
      <QRCode text={url.href} />
      <label class="field">
        <span>{t`Valid until ${moment(link.expires)}`}</span>
        <input name="link" readOnly value={url.href} onFocus={({ currentTarget }) => currentTarget.select()} />
      </label>
      {isLocal && <p class="caution">{t`This link opens only on this computer. For phones, the board needs an address that they can reach.`}</p>}
    </Dialog>
  );
}

export function Drivers({ desk }: OfDesk) {
  const { published } = desk.status.value;
  const [revoked, setRevoked] = useState(0);
  const { value, error } = useAnswer(async () => published && desk.ask<{ items: Link[] }>("POST", "/links"), [published?.time, published?.revision, revoked].join());
  if (!published) return <p class="empty">{t`Publish the day to get a link for each driver.`}</p>;
  const revoke = () => (desk.dialog.value = (
    <Dialog title={t`End all links`} action={t`End all links`} close={desk.closeDialog} submit={() => desk.change("DELETE", "/links").then(() => setRevoked(revoked + 1))}>
      <p>{t`Every link of this day stops working, and each driver needs a new one.`}</p>
    </Dialog>
  ));
  return (
    <>
      <p class="about note"><bdi>{[t`Revision ${String(published.revision)}`, moment(published.time), published.by].filter(Boolean).join(" · ")}</bdi></p>
      <Trouble error={error} />
      <Some of={value?.items ?? []}>
        {(link) => (
          <div class="entry">
            <div><b><bdi>{link.vehicle}</bdi></b> <bdi class="note">{link.driver}</bdi></div>
            <a class="button quiet" href={link.url} target="_blank" rel="noreferrer">{t`Open`}</a>
            <button class="quiet share" onClick={() => (desk.dialog.value = <LinkDialog desk={desk} link={link} />)}>{t`Send`}</button>
          </div>
        )}
      </Some>
      {value && <div class="buttons"><button id="revoke" onClick={revoke}>{t`End all links`}</button></div>}
    </>
  );
}
