/** A script as the end of an address. */

const PREFIX = "#src=";

export function fragmentFor(source: string): string {
  // Chat programs and Markdown take these for the end of a link.
  const escaped = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return PREFIX + encodeURIComponent(source.toWellFormed()).replace(/[!'()*.]/g, escaped);
}

export type Link = { kind: "none" } | { kind: "script" | "damaged"; source: string };

/** A damaged link gives its text as it stands, so that it can be mended. */
export function readLink(fragment: string): Link {
  if (!fragment.startsWith(PREFIX)) {
    return { kind: "none" };
  }
  const encoded = fragment.slice(PREFIX.length);
  try {
    return { kind: "script", source: decodeURIComponent(encoded) };
  } catch {
    return { kind: "damaged", source: encoded };
  }
}
