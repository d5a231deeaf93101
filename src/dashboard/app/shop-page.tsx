import { Archive, WifiOff } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import { Link } from 'wouter';
import { AuditView } from '../audit/audit-view';
import { ExportMenu } from '../files/export-menu';
import { ImportView } from '../files/import-view';
import { JobsView } from '../jobs/jobs-view';
import { MachinesView } from '../machine/machines-view';
import { PerformanceView } from '../performance/performance-view';
import { ScheduleView } from '../schedule/schedule-view';
import { SettingsView } from '../settings/settings-view';
import { ShopContext, useShop } from '../shop/live-shop';
import { useFollowedShop } from '../shop/use-followed-shop';
import { Dialogs } from '../ui/dialog';
import { Pending } from '../ui/states';
import { shopAddress, useTitle, VIEWS, type View } from './address';
import { CrashGuard } from './crash-guard';
import { NotFound, PlainPage } from './plain-page';
import { TopBar } from './top-bar';

const CONTENTS: Record<View, ComponentType> = {
  schedule: ScheduleView,
  jobs: JobsView,
  audit: AuditView,
  performance: PerformanceView,
  machines: MachinesView,
  import: ImportView,
  settings: SettingsView,
};

export function ShopPage({ shopId, view }: { shopId: string; view: string }): ReactNode {
  const { shop, answer } = useFollowedShop(shopId);
  if (shop !== null && Object.hasOwn(VIEWS, view)) {
    return (
      <ShopContext value={shop}>
        <Dialogs>
          <ShopFrame view={view as View} />
        </Dialogs>
      </ShopContext>
    );
  }
  return (
    <PlainPage>
      {answer.data === undefined ? (
        <Pending answer={answer} what="the shop" />
      ) : (
        <NotFound title={shop === null ? `There is no shop "${shopId}".` : 'There is no such page.'} />
      )}
    </PlainPage>
  );
}

function ShopFrame({ view }: { view: View }): ReactNode {
  const { id, name, zone, now, offline, archived, may } = useShop();
  useTitle(VIEWS[view], name);
  const Content = CONTENTS[view];
  const offered = (Object.keys(VIEWS) as View[]).filter((each) => each !== 'import' || may('PLANNER'));

  const navigation = (
    <nav aria-label="Views">
      {offered.map((each) => (
        <Link key={each} href={shopAddress(id, each)} aria-current={each === view ? 'page' : undefined}>
          {VIEWS[each]}
        </Link>
      ))}
    </nav>
  );
  const tools = (
    <>
      <span className="muted shop-clock" title={`All times are in ${zone.name}.`}>
        {zone.dayAndTime(now)} <small>{zone.name}</small>
      </span>
      <span className={`badge connection ${offline ? 'bad' : 'good'}`} role="status" aria-label="Connection">
        {offline ? 'Offline' : 'Live'}
      </span>
      <ExportMenu />
    </>
  );
  return (
    <div className="page">
      <TopBar name={name} navigation={navigation} tools={tools} />
      <main id="content">
        {offline && (
          <p className="note warn page-note" role="alert">
            <WifiOff /> The server cannot be reached. This is the shop as of {zone.time(now)}. The page reconnects and
            catches up by itself.
          </p>
        )}
        {archived && (
          <p className="note plain page-note">
            <Archive /> This shop is archived. It can be read, and not changed.
          </p>
        )}
        <CrashGuard key={view}>
          <Content />
        </CrashGuard>
      </main>
    </div>
  );
}
