import { TriangleAlert } from "lucide-react";
import { Component, type ReactNode, Suspense } from "react";
import { messageOf } from "../../src-main/protocol/contract.ts";
import { Button, Empty, Spinner } from "../ui/index.ts";

/** Waits for a part's code to load, and keeps a fault in it from taking the rest of the window down. */
export class Guarded extends Component<{ readonly children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: messageOf(error) };
  }

  override render() {
    if (this.state.failure !== undefined) {
      return (
        <Empty icon={TriangleAlert} title="This view failed">
          <p role="alert">{this.state.failure}</p>
          <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
        </Empty>
      );
    }
    return <Suspense fallback={<Loading />}>{this.props.children}</Suspense>;
  }
}

export function Loading() {
  return (
    <div className="empty loading">
      <Spinner />
    </div>
  );
}
