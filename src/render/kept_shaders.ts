import { _Samplers } from './samplers';

/**
 * Compiling a shader stalls a frame. So crowds share each for as long as any uses it, and those used last are kept even
 * when none does, as between two levels of a game.
 */
export class _KeptShaders extends RefCounted {
  // By code.
  static _shared: Dictionary<string, WeakRef> = {};
  // Oldest first.
  static _recent: Dictionary<unknown, Resource> = Dictionary();

  static find_or_create(code: string): Shader {
    const shared: Dictionary<string, WeakRef> = _KeptShaders._shared;
    for (const key of shared.keys()) if ((shared.get(key) as WeakRef).get_ref() === null) shared.erase(key);
    if (shared.has(code)) return _KeptShaders.keep((shared.get(code) as WeakRef).get_ref() as Shader);
    const shader: Shader = new Shader();
    shader.code = code;
    shared.set(code, weakref(shader) as WeakRef);
    return _KeptShaders.keep(shader);
  }

  /** Returns it. */
  static keep(shader: Shader): Shader {
    _KeptShaders._hold(shader, shader);
    return shader;
  }

  /** A user's shader, unless it would keep textures alive. */
  static keep_own(shader: Shader): void {
    if (shader.get_class() !== 'Shader') return;
    // Its list of uniforms leaves out those that have a default texture.
    const code: string = RenderingServer.shader_get_code(shader.get_rid());
    for (const found of RegEx.create_from_string(_Samplers.DECLARATION).search_all(code))
      if (shader.get_default_texture_parameter(found.get_string(3)) !== null) return;
    _KeptShaders.keep(shader);
  }

  /** The engine frees the shader of a standard material with the last one that has its features. `code` is that shader's. */
  static keep_standard(material: BaseMaterial3D, code: string): void {
    let bare = _KeptShaders._recent.get(code) as BaseMaterial3D | null;
    if (bare === null) {
      bare = material.duplicate() as BaseMaterial3D;
      bare.next_pass = null;
      for (const slot of range(BaseMaterial3D.TEXTURE_MAX)) bare.set_texture(slot, null as never);
      for (const name of bare.get_meta_list()) bare.remove_meta(name);
      // It takes its share of the shader only now.
      bare.get_rid();
    }
    _KeptShaders._hold(code, bare);
  }

  /** Freeing a shader waits for its pipelines, so it must happen while the engine's worker threads still run. */
  static _let_go(): void {
    _KeptShaders._recent.clear();
  }

  static _hold(key: unknown, resource: Resource): void {
    const recent: Dictionary<unknown, Resource> = _KeptShaders._recent;
    const root: Window = (Engine.get_main_loop() as SceneTree).root;
    if (recent.is_empty()) root.tree_exiting.connect(() => _KeptShaders._let_go(), GodotObject.CONNECT_ONE_SHOT);
    recent.erase(key);
    recent.set(key, resource);
    if (recent.size() > _KeptShaders.MOST_KEPT) recent.erase(recent.keys()[0]);
  }
}

export namespace _KeptShaders {
  /** A material takes about three: its own, and a skinned and a rigid copy. */
  export const MOST_KEPT: int = 128;
}
