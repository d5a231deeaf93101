import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Empty } from '../ui/states';
import { TopBar } from './top-bar';

/** A page that belongs to no shop. */
export function PlainPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="page">
      <TopBar name="Beamshop" />
      <main id="content">{children}</main>
    </div>
  );
}

export function NotFound({ title }: { title: string }): ReactNode {
  return (
    <Empty title={title}>
      <Link href="/shops">See all shops</Link>
    </Empty>
  );
}
