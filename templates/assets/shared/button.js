const button = (textContent, onclick) => make("button", { type: "button", textContent, onclick });
