// The dispatcher's page. Its address names the screen, so each is a page load that can be bookmarked.

import { t } from "@report/language.js";
import { render } from "preact";
import { ask, Refusal, type Session } from "./api";
import { Desk } from "./day/desk";
import { DayScreen } from "./day/screen";
import { Days } from "./days";
import { openSetup } from "./setup/setup";
import { Bar, LanguageButton, Trouble } from "./ui";
import { loadLanguage } from "./words";

async function screen() {
  const query = new URLSearchParams(location.search);
  const [name, namespace] = [query.get("day"), query.get("namespace") ?? undefined];
  const key = name === null ? undefined : { name, namespace };
  const session = await ask<Session>("GET", "session");
  if (query.has("view")) return openSetup(session, key, query.get("view") === "new");
  return key ? <DayScreen desk={await Desk.open(key, session)} /> : <Days session={session} />;
}

function Barred({ error }: { error: Error }) {
  const isSignedOut = error instanceof Refusal && error.status === 401;
  return (
    <>
      <Bar><LanguageButton /></Bar>
      <main class="narrow">
        <section class="card welcome">
          <h2>{isSignedOut ? t`You are not signed in` : t`This cannot be opened`}</h2>
          <Trouble error={error} />
          <a class="button primary" href={isSignedOut ? "/login" : "/"}>{isSignedOut ? t`Sign in` : t`All days`}</a>
        </section>
      </main>
    </>
  );
}

loadLanguage().then(screen).catch((error: Error) => <Barred error={error} />).then((page) => render(page, document.getElementById("app")!));
