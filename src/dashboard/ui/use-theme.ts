import { useSyncExternalStore } from 'react';

type Theme = 'light' | 'dark';

const STORED = 'beamshop.theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const listeners = new Set<() => void>();

function current(): Theme {
  return (localStorage.getItem(STORED) as Theme | null) ?? (systemIsDark.matches ? 'dark' : 'light');
}

function apply(): void {
  document.documentElement.dataset.theme = current();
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
  return useSyncExternalStore(subscribe, current);
}

/** Choosing what the system has goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  if ((theme === 'dark') === systemIsDark.matches) localStorage.removeItem(STORED);
  else localStorage.setItem(STORED, theme);
  apply();
}
