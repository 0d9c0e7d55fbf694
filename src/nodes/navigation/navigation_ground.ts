import { _NavigationCore } from './navigation_core';

// What the crowds walk on.
export class _NavigationGround extends _NavigationCore {
  // Before each step.
  _update_ground(_must_wait: boolean): void {}

  _list_obstacles(): NavigationObstacle3D[] {
    return [];
  }

  _list_ground_warnings(): PackedStringArray {
    return PackedStringArray();
  }
}
