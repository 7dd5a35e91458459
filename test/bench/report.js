/** Prints a Markdown table's title and head, and gives the function that prints a row. */
export function table(title, ...columns) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}

/** Gives a goal's text for a table, and fails the run if it does not hold. */
export function goal(text, holds) {
  if (!holds) process.exitCode = 1;
  return holds ? text : `${text} MISSED`;
}

/** A ratio, as in `4.2×`. */
export const times = (ratio) => `${ratio.toFixed(1)}×`;
