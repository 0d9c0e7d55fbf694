import { _SourceScene } from './source_scene';

/** Refuses a model that is far past any real one, before its data is copied. */
export class _BakeLimits extends RefCounted {
  /** Why the scene is too much, or an empty string. Its clips must have been read. */
  static find_problem(scene: _SourceScene): string {
    let vertices: int = 0;
    for (const node of scene.meshes) {
      const mesh: ArrayMesh | null = gd.as(node.mesh, ArrayMesh);
      for (const surface of range(mesh === null ? 0 : mesh.get_surface_count()))
        vertices += (mesh as ArrayMesh).surface_get_array_len(surface);
    }
    if (vertices > _BakeLimits.VERTICES)
      return `it has ${vertices} vertices, and the limit is ${_BakeLimits.VERTICES}. Use a simpler mesh.`;
    if (scene.cuts.size() > _BakeLimits.CLIPS)
      return `it has ${scene.cuts.size()} clips, and the limit is ${_BakeLimits.CLIPS}. Leave some out.`;
    for (const cut of scene.cuts) {
      const seconds: float = (cut.end - cut.options.start_time) / cut.options.speed;
      if (seconds > _BakeLimits.SECONDS)
        return `the clip "${cut.options._get_baked_name()}" lasts ${roundi(seconds)} seconds, and the limit is ${_BakeLimits.SECONDS}. Trim it.`;
    }
    return '';
  }
}

export namespace _BakeLimits {
  /** The simplifier needs some hundred bytes for each, and the kernel has 4 GiB. */
  export const VERTICES: int = 4194304;
  export const CLIPS: int = 4096;
  /** At the highest frame rate, a 32-bit float can still count its frames. */
  export const SECONDS: int = 10000;
}
