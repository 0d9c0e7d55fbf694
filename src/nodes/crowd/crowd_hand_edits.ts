import { _CrowdBehavior } from './crowd_behavior';

// What was moved, painted, deleted or dressed in the editor's viewport.
export class _CrowdHandEdits extends _CrowdBehavior {
  // Stored after the transforms, which already show it.
  @export_storage _hand_edits: Dictionary = gd.getset({
    value: {},
    get: () => this._gat_placer.hand_edits.record.write(),
    set: (value: Dictionary) => {
      this._gat_placer.hand_edits.restore(value);
    },
  });

  /**
   * Undoes all that was done to single instances in the editor's 3D view. Painted instances go, deleted ones come back,
   * and the others return to their places and looks.
   */
  clear_hand_edits(): void {
    this._change_hand_edits({});
  }

  _change_hand_edits(stored: Dictionary): void {
    this._gat_placer.hand_edits.change(stored);
    this.update_gizmos();
  }
}
