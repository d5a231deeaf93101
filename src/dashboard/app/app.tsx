import './app.css';
import type { ReactNode } from 'react';
import { NewShopView } from '../files/new-shop-view';
import { Toasts } from '../ui/toasts';
import { usePathParts } from './address';
import { CrashGuard } from './crash-guard';
import { NotFound, PlainPage } from './plain-page';
import { SessionGate } from './session-gate';
import { ShopList } from './shop-list';
import { ShopPage } from './shop-page';

export function App(): ReactNode {
  return (
    <CrashGuard>
      <Toasts>
        <SessionGate>
          <Page />
        </SessionGate>
      </Toasts>
    </CrashGuard>
  );
}

function Page(): ReactNode {
  const [first, shopId, view = 'schedule'] = usePathParts();
  if (first === 'shops' && shopId !== undefined) return <ShopPage key={shopId} shopId={shopId} view={view} />;
  if (first === undefined || first === 'shops') return <ShopList openOnlyShop={first === undefined} />;
  return <PlainPage>{first === 'new' ? <NewShopView /> : <NotFound title="There is no such page." />}</PlainPage>;
}
