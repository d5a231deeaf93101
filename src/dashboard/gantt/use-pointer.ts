import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type HTMLAttributes,
  type PointerEvent,
  type RefObject,
} from 'react';
import { MINUTE_MS } from '../time/durations';
import type { Bar } from './plan';
import { barAt, type Geometry, type Scene } from './scene';
import type { Viewport } from './viewport';

const CLICK_SLACK_PIXELS = 4;
const SNAP_MS = 5 * MINUTE_MS;

interface PointerOptions {
  readonly plot: RefObject<HTMLElement | null>;
  readonly scene: Scene;
  readonly geometry: Geometry;
  readonly viewport: Viewport;
  readonly onHover: (bar: Bar | null) => void;
  readonly onSelect: (bar: Bar | null) => void;
  /** Given the bar in its new place. Without it, no bar can be dragged. */
  readonly onDrop?: (bar: Bar) => void;
}

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Press {
  readonly start: Point;
  readonly bar: Bar | null;
  isClick: boolean;
}

/** A click selects, a drag pans or moves a bar of the selected job, and a pinch or Ctrl with the wheel zooms. */
export function usePointer(options: PointerOptions): { handlers: HTMLAttributes<HTMLElement>; dragged: Bar | null } {
  const { plot, scene, geometry, viewport, onHover, onSelect, onDrop } = options;
  const [dragged, setDragged] = useState<Bar | null>(null);
  const press = useRef<Press | null>(null);
  const fingers = useRef(new Map<number, number>());

  const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const { left = 0, top = 0 } = plot.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.ctrlKey || event.metaKey) {
      viewport.zoom(Math.exp(Math.max(-40, Math.min(40, event.deltaY)) / 150), pointOf(event).x / geometry.width);
    } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      viewport.pan((event.deltaX || event.deltaY) / geometry.width);
    } else {
      return;
    }
    event.preventDefault();
  });
  useEffect(() => {
    // React's own wheel listener is passive, and so could not keep the browser from zooming the page.
    const element = plot.current;
    const listener = (event: WheelEvent): void => onWheel(event);
    element?.addEventListener('wheel', listener, { passive: false });
    return () => element?.removeEventListener('wheel', listener);
  }, [plot]);

  const placed = (bar: Bar, start: Point, { x, y }: Point): Bar => {
    const wanted = bar.from + geometry.timeAt(x) - geometry.timeAt(start.x);
    const from = Math.max(Math.round(wanted / SNAP_MS), Math.ceil(scene.now / SNAP_MS)) * SNAP_MS;
    const row = scene.grouping === 'machine' ? scene.rows[geometry.rowAt(y)] : undefined;
    return { ...bar, from, to: from + bar.to - bar.from, machineId: row?.id ?? bar.machineId };
  };

  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    if (event.button !== 0) return;
    const start = pointOf(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    fingers.current.set(event.pointerId, start.x);
    const alone = fingers.current.size === 1;
    press.current = { start, bar: alone ? barAt(scene, geometry, start.x, start.y) : null, isClick: alone };
  };

  const onPointerMove = (event: PointerEvent<HTMLElement>): void => {
    const point = pointOf(event);
    const lastX = fingers.current.get(event.pointerId);
    if (press.current === null || lastX === undefined) return onHover(barAt(scene, geometry, point.x, point.y));
    const { start, bar, isClick } = press.current;
    if (isClick && Math.hypot(point.x - start.x, point.y - start.y) <= CLICK_SLACK_PIXELS) return;
    press.current.isClick = false;
    fingers.current.set(event.pointerId, point.x);
    onHover(null);

    const otherX = [...fingers.current].find(([id]) => id !== event.pointerId)?.[1];
    if (otherX !== undefined) {
      const apart = (x: number): number => Math.max(20, Math.abs(x - otherX));
      viewport.zoom(apart(lastX) / apart(point.x), otherX / geometry.width);
    } else if (onDrop && bar?.jobId === scene.selectedJobId && bar.from >= scene.now) {
      setDragged(placed(bar, start, point));
    } else {
      viewport.pan((lastX - point.x) / geometry.width);
    }
  };

  const release = (event: PointerEvent<HTMLElement>): void => {
    fingers.current.delete(event.pointerId);
    press.current = null;
    setDragged(null);
  };

  const onPointerUp = (event: PointerEvent<HTMLElement>): void => {
    if (dragged) onDrop?.(dragged);
    else if (press.current?.isClick) onSelect(press.current.bar);
    release(event);
  };

  const handlers = {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onPointerCancel: release,
    onPointerLeave: () => onHover(null),
  };
  return { handlers, dragged };
}
