// Shapes what the editor's help and inspector make of a script.

/** A method for users to override says so in its first word. */
const PRIVATE_DOC = /^(?!## Override )(?<!^##.*\n)(?:##.*\n)+(?=(?:@.*\n)*(?:@.* )?(?:static )?(?:func|var|const) _)/gm;
const IS_PUBLIC = /^class_name /m;
const GROUP_AFTER_DOC = /^((?:##.*\n)+)(@export_group\(.*\))\s/gm;

/** Godot lists a private member that has a doc comment. */
export function hidePrivateDocs(code: string): string {
  return IS_PUBLIC.test(code) ? code.replace(PRIVATE_DOC, (doc) => doc.replace(/^##/gm, '#')) : code;
}

/** Godot drops a comment that a group's heading cuts off. */
export function putGroupsBeforeDocs(code: string): string {
  return IS_PUBLIC.test(code) ? code.replace(GROUP_AFTER_DOC, '$2\n$1') : code;
}
