import { useEffect, useMemo } from 'react';
import { navigate, usePathname, useSearch } from 'wouter/use-browser-location';

export const VIEWS = {
  schedule: 'Schedule',
  jobs: 'Jobs',
  audit: 'Audit',
  performance: 'Performance',
  machines: 'Machines',
  import: 'Import',
  settings: 'Settings',
};

export type View = keyof typeof VIEWS;

/** Null and the empty text leave a parameter out. */
type Parameters = Readonly<Record<string, string | number | null>>;

export function shopAddress(shopId: string, view: View = 'schedule', parameters: Parameters = {}): string {
  return `/shops/${encodeURIComponent(shopId)}/${view}${toSearch(new URLSearchParams(), parameters)}`;
}

/** The path's parts. The router's own matching decodes them twice, which breaks an id that holds a percent sign. */
export function usePathParts(): string[] {
  const parts = usePathname().split('/').filter(Boolean);
  try {
    return parts.map(decodeURIComponent);
  } catch {
    return parts;
  }
}

export function useParameters(): URLSearchParams {
  const search = useSearch();
  return useMemo(() => new URLSearchParams(search), [search]);
}

/** The present address with some parameters changed. */
export function addressWith(changes: Parameters): string {
  return location.pathname + toSearch(new URLSearchParams(location.search), changes);
}

export function setParameters(changes: Parameters): void {
  navigate(addressWith(changes), { replace: true });
}

export function useTitle(...parts: string[]): void {
  const title = [...parts, 'Beamshop'].join(' · ');
  useEffect(() => {
    document.title = title;
  }, [title]);
}

function toSearch(search: URLSearchParams, changes: Parameters): string {
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || value === '') search.delete(name);
    else search.set(name, String(value));
  }
  return search.size === 0 ? '' : `?${search}`;
}
