import { useSyncExternalStore } from 'react';

type Theme = 'light' | 'dark';

const STORED = 'beamshop.theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const listeners = new Set<() => void>();

function wanted(): Theme {
  return (localStorage.getItem(STORED) as Theme | null) ?? (systemIsDark.matches ? 'dark' : 'light');
}

function apply(): void {
  document.documentElement.dataset.theme = wanted();
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

systemIsDark.addEventListener('change', apply);
window.addEventListener('storage', apply);
apply();

export function useTheme(): Theme {
  // Not `wanted`: reading the media query between a change and its event makes Chrome drop the event.
  return useSyncExternalStore(subscribe, () => document.documentElement.dataset.theme as Theme);
}

/** Choosing what the system has goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  if ((theme === 'dark') === systemIsDark.matches) localStorage.removeItem(STORED);
  else localStorage.setItem(STORED, theme);
  apply();
}
