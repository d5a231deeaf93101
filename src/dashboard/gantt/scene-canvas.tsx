import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useTheme } from '../ui/use-theme';
import { drawScene, type Overlay } from './drawing/draw-scene';
import { FONT, readPalette } from './drawing/palette';
import { movesBetween, type Moves } from './plan';
import type { Geometry, Scene } from './scene';

const GLIDE_MS = 450;

/** Among more bars in sight than this, motion tells the eye nothing, and each frame of it is slow. */
const MOST_GLIDING = 1000;

interface SceneCanvasProps extends Omit<Overlay, 'gliding'> {
  readonly scene: Scene;
  readonly geometry: Geometry;
}

/** Draws a scene. When its plan changes, the bars glide to their new places. */
export function SceneCanvas({ scene, geometry, ticks, active, dragged }: SceneCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const palette = useMemo(readPalette, [theme]);
  const [fontLoaded, setFontLoaded] = useState(false);
  const drawnPlan = useRef(scene.plan);
  const glide = useRef<{ moves: Moves; startedAt: number } | null>(null);

  useEffect(() => {
    const redraw = (): void => setFontLoaded(true);
    document.fonts.load(FONT).then(redraw, redraw);
  }, []);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || geometry.width <= 0) return undefined;
    if (drawnPlan.current !== scene.plan) {
      const inSight = geometry.visible(scene.rows).flatMap(([{ bars }]) => bars.filter((bar) => geometry.shows(bar)));
      const still = inSight.length > MOST_GLIDING || matchMedia('(prefers-reduced-motion: reduce)').matches;
      glide.current = still
        ? null
        : { moves: movesBetween(drawnPlan.current, scene.plan), startedAt: performance.now() };
      drawnPlan.current = scene.plan;
    }
    const [width, height] = [geometry.width, geometry.height].map((size) => Math.round(size * devicePixelRatio));
    if (context.canvas.width !== width || context.canvas.height !== height)
      Object.assign(context.canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);

    let frame = 0;
    const draw = (): void => {
      const timeLeft = glide.current === null ? 0 : 1 - (performance.now() - glide.current.startedAt) / GLIDE_MS;
      const gliding = glide.current && timeLeft > 0 ? { moves: glide.current.moves, left: timeLeft ** 3 } : null;
      drawScene({ context, scene, geometry, palette }, { ticks, active, dragged, gliding });
      if (gliding) frame = requestAnimationFrame(draw);
    };
    draw();
    return () => cancelAnimationFrame(frame);
  }, [scene, geometry, palette, ticks, active, dragged, fontLoaded]);

  return <canvas ref={canvas} style={{ width: geometry.width, height: geometry.height }} />;
}
