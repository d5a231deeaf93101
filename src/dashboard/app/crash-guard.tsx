import { Component, type ReactNode } from 'react';
import { ErrorNote } from '../ui/states';

/** Shows a fault of the page itself, where React would leave it blank. */
export class CrashGuard extends Component<{ children: ReactNode }, { error: unknown }> {
  override state = { error: undefined };

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <div className="stack padded">
        <h1>This page failed to draw. The shop&rsquo;s data is safe.</h1>
        <ErrorNote error={this.state.error}>
          <button onClick={() => location.assign(location.pathname)}>Reload</button>
        </ErrorNote>
      </div>
    );
  }
}
