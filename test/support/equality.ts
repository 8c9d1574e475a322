import { expect } from "vitest";

// Vitest compares buffers a byte at a time in JavaScript, which takes seconds for the files of one release.
expect.addEqualityTesters([(a, b) => (Buffer.isBuffer(a) && Buffer.isBuffer(b) ? a.equals(b) : undefined)]);
