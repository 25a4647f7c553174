// What the explorer says. Each verdict function returns the nodes and text of the message to show.
const TRY_AGAIN = "Undo, and try something else.";

function judged(status, word, text) {
  return [make("strong", { className: `status ${status}` }, word), " ", text];
}

function goalOf({ number, pieces }) {
  const task = "Put them into more than one bucket, so that every bucket can still be filled without a gap.";
  return [make("strong", {}, "Your goal: split the number."), ` These ${pieces.length} pieces stand for the number ${number}. ${task}`];
}

function bucketsInWords(buckets) {
  const numbers = buckets.map((bucket) => bucket + 1);
  if (numbers.length === 1) return `bucket ${numbers[0]}`;
  return `buckets ${numbers.slice(0, -1).join(", ")} and ${numbers.at(-1)}`;
}

function verdictOnDeadBucket({ last: { bucket, option } }) {
  if (!option.unlisted) {
    return judged("fails", "Dead", `Bucket ${bucket + 1} can never be filled: ${option.why}. ${TRY_AGAIN}`);
  }
  if (option.fault.length) {
    return judged("fails", "Sticks out", `No cell is spare, so a piece above the buckets loses. ${TRY_AGAIN}`);
  }
  return judged("undecided", "Undecided", `That placement was not judged in advance. ${TRY_AGAIN}`);
}

function verdictOnWholePlay(attempt) {
  const honest = attempt.used.length === 1 && attempt.data.resting.includes(attempt.state(attempt.last.bucket));
  if (honest) return judged("holds", "Played honestly", "The whole number is in one bucket, which is ready for another. Now start again, and try to split it.");
  return judged("holds", "You cheated", "That was not the intended play, and no bucket is ruled out.");
}

function verdictOn(attempt) {
  if (attempt.dead) return verdictOnDeadBucket(attempt);
  const { piece, last, used } = attempt;
  if (!piece) return verdictOnWholePlay(attempt);
  const next = `Now place the ${piece}.`;
  if (!last) return [`${next} Use the buttons, or click the board and use the arrow keys.`];
  if (attempt.cornered) {
    const why = `No bucket is dead yet, but the ${piece} comes next, and kills any bucket that it goes into.`;
    return judged("fails", "Dead end", `${why} All its places are shown below.`);
  }
  if (!last.option.sure) return judged("undecided", "Undecided", `That bucket could not be judged. ${next}`);
  if (used.length === 1) return judged("holds", "Alive", `So far every piece is in ${bucketsInWords(used)}. ${next}`);
  const split = `The number is in ${bucketsInWords(used)}, and all can still be filled.`;
  return judged("undecided", "Split, for now", `${split} Can you get to the last piece? ${next}`);
}
