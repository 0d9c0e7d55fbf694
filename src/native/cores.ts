import { _Core } from '../core/core';
import { _Navigator } from '../core/navigator';
import { _Sketcher } from '../core/sketcher';
import { _Extension } from './extension';

/** Makes the core of each crowd: a native one where its library loads, and elsewhere the same code as a script. */
export class _Cores extends RefCounted {
  static _extension: _Extension = new _Extension();

  static create(): _Core {
    if (!_Cores._has_library()) return new _Core();
    return ClassDB.instantiate(_Cores.CLASS) as _Core;
  }

  /** The library's one class has the calls of all three kinds. */
  static create_navigator(): _Navigator {
    if (!_Cores._has_library()) return new _Navigator();
    return ClassDB.instantiate(_Cores.CLASS) as _Navigator;
  }

  static create_sketcher(): _Sketcher {
    if (!_Cores._has_library()) return new _Sketcher();
    return ClassDB.instantiate(_Cores.CLASS) as _Sketcher;
  }

  static is_native(core: RefCounted): boolean {
    return core.get_script() === null;
  }

  /** A native core that meets a fault logs one error. From then on its calls do nothing, and return zero or nothing. */
  static has_stopped(core: RefCounted): boolean {
    return _Cores.is_native(core) && (core.call('_has_stopped') as boolean);
  }

  /** Shows the setting in Project Settings. It is saved only when it is off. */
  static register_setting(): void {
    if (!ProjectSettings.has_setting(_Cores.SETTING)) ProjectSettings.set_setting(_Cores.SETTING, true);
    ProjectSettings.set_initial_value(_Cores.SETTING, true);
    ProjectSettings.set_as_basic(_Cores.SETTING, true);
  }

  static _has_library(): boolean {
    if (!_Cores._is_wanted() || _Cores._extension.ensure_loaded(() => _Cores._load(), false) !== '') return false;
    // A library stays loaded while the add-on is updated, and an old one must not meet new scripts.
    return ClassDB.class_has_integer_constant(_Cores.CLASS, _Cores.STAMP);
  }

  static _is_wanted(): boolean {
    if (!ProjectSettings.has_setting(_Cores.SETTING)) return true;
    return ProjectSettings.get_setting_with_override(_Cores.SETTING) as boolean;
  }

  static _load(): string {
    // The library is laid out for 32-bit vectors.
    if (OS.has_feature('double')) return 'this is a double-precision build of Godot.';
    if (ClassDB.class_exists(_Cores.CLASS)) return '';
    const library: string = _Extension.find_library(_Cores.EXTENSION, OS.has_feature);
    // An export keeps its libraries outside of res://.
    if (library === '' || !(OS.has_feature('template') || FileAccess.file_exists(library))) return 'there is none.';
    // The script plays in its place, so a library that the system refuses is no error.
    const prints_errors: boolean = Engine.print_error_messages;
    Engine.print_error_messages = false;
    const status: int = GDExtensionManager.load_extension(_Cores.EXTENSION);
    Engine.print_error_messages = prints_errors;
    return status === GDExtensionManager.LOAD_STATUS_OK ? '' : 'the system refused it.';
  }
}

export namespace _Cores {
  export const CLASS: string = 'GatCore';
  export const EXTENSION: string = 'res://addons/gat/bin/core.extension';
  export const SETTING: string = 'gat_crowds/core/use_native';
  /** The build fills it in. */
  export const STAMP: string = '';
}
