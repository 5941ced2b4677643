import { Component, type ReactNode } from "react";
import { Notice } from "../ui/notice.tsx";
import { Page } from "./page.tsx";

/** Keeps a view that throws from blanking the whole page. */
export class CrashGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <Page title="This view could not be drawn">
        <Notice tone="bad" title={this.state.error.message}>
          <p>Nothing is lost. Reload the page; if it happens again, the airside command can fetch the same data.</p>
        </Notice>
      </Page>
    );
  }
}
