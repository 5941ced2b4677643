import { type ReactNode, useEffect, useRef } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { forgetKey, storedKey, useKeyWanted } from "../api/connection.ts";
import { SearchPage } from "../crew/search-page.tsx";
import { ComparePage } from "../jobs/compare-page.tsx";
import { JobPage } from "../jobs/job-page.tsx";
import { JobsPage } from "../jobs/jobs-page.tsx";
import { ScenarioPage } from "../scenarios/scenario-page.tsx";
import { ScenariosPage } from "../scenarios/scenarios-page.tsx";
import { SchedulePage } from "../schedules/schedule-page.tsx";
import { SchedulesPage } from "../schedules/schedules-page.tsx";
import { StartPage } from "../start/start-page.tsx";
import { CrashGuard } from "./crash-guard.tsx";
import { KeyPage } from "./key-page.tsx";
import { Page } from "./page.tsx";
import { ThemeButton } from "./theme-button.tsx";
import "./shell.css";

const SECTIONS = { "/": "Start", "/scenarios": "Scenarios", "/jobs": "Jobs", "/schedules": "Schedules" };

/** The service answers with this page for each of these addresses: see `VIEWS` in the API's routes/pages.ts. */
function Views(): ReactNode {
  return (
    <Switch>
      <Route path="/" component={StartPage} />
      <Route path="/scenarios" component={ScenariosPage} />
      <Route path="/scenarios/:id">{({ id }) => <ScenarioPage id={id} />}</Route>
      <Route path="/jobs" component={JobsPage} />
      <Route path="/jobs/:id">{({ id }) => <JobPage id={id} />}</Route>
      <Route path="/jobs/:a/compare/:b">{({ a, b }) => <ComparePage ids={[a, b]} />}</Route>
      <Route path="/schedules" component={SchedulesPage} />
      <Route path="/schedules/:id">{({ id }) => <SchedulePage id={id} />}</Route>
      <Route path="/searches/:id">{({ id }) => <SearchPage id={id} />}</Route>
      <Route>
        <Page title="There is no such page">
          <Link href="/">Go to the start page</Link>
        </Page>
      </Route>
    </Switch>
  );
}

function signOut(): void {
  forgetKey();
  location.reload();
}

/** The masthead, and under it the view that the address names. */
export function App(): ReactNode {
  const [address] = useLocation();
  const keyWanted = useKeyWanted();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(address);
  // As after loading a page, the keyboard and screen readers begin a new view at its top.
  useEffect(() => {
    if (shown.current !== address) main.current?.focus();
    shown.current = address;
  }, [address]);
  const section = `/${address.split("/")[1]}`;
  return (
    <>
      <header className="masthead row">
        <a className="skip" href="#view">
          Skip to the content
        </a>
        <Link className="brand" href="/">
          <img src="/assets/icon.svg" alt="" width={20} height={20} />
          Airside
        </Link>
        <nav aria-label="Sections">
          {Object.entries(SECTIONS).map(([href, title]) => (
            <Link key={href} href={href} aria-current={href === section ? "page" : undefined}>
              {title}
            </Link>
          ))}
        </nav>
        <a className="push" href="/docs">
          API
        </a>
        {!keyWanted && storedKey() !== undefined && (
          <button type="button" className="button quiet" onClick={signOut}>
            Forget key
          </button>
        )}
        <ThemeButton />
      </header>
      <main key={address} ref={main} id="view" tabIndex={-1}>
        <CrashGuard>{keyWanted ? <KeyPage /> : <Views />}</CrashGuard>
      </main>
    </>
  );
}
