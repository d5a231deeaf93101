import './settings.css';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { Pending } from '../ui/states';
import { PLANNED_PERIODS, PlannedPeriods } from './planned-periods';
import { SETTINGS } from './setting-list';
import { SettingsForm } from './settings-form';
import { CALENDAR } from './shift-editor';
import { Shifts } from './shifts';

const SHOP_SETTINGS = graphql(
  `
    query ShopSettings($shopId: ID!) {
      shop(id: $shopId) {
        settings {
          ...Settings
        }
        calendar {
          ...Calendar
        }
        machines {
          id
          calendar {
            ...Calendar
          }
        }
        ...PlannedPeriods
      }
    }
  `,
  [SETTINGS, CALENDAR, PLANNED_PERIODS],
);

export function SettingsView(): ReactNode {
  const { id: shopId, may } = useShop();
  const answer = useLiveAnswer(SHOP_SETTINGS, { shopId });
  const shop = answer.data?.shop;
  if (!shop) return <Pending answer={answer} what="the settings" />;
  return (
    <div className="view narrow">
      <h1>Settings</h1>
      {!may('PLANNER') && <p className="note plain">You can read these. Changing them takes a planner.</p>}
      <SettingsForm settings={shop.settings} />
      <Shifts calendar={shop.calendar} machines={shop.machines} />
      <PlannedPeriods {...shop} />
    </div>
  );
}
