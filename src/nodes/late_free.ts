/** A signal's handler may free a node's parent, and so the node, while the node's own code is still running. */
export class _LateFree extends RefCounted {
  /** Call on NOTIFICATION_PREDELETE. The node still leaves its parent at once, and is freed at the end of the frame. */
  static put_off(node: Node): void {
    node.cancel_free();
    node.queue_free();
  }
}
