"""What each command is for, known without importing it."""

from boolflow.topics.table import TOPICS

SOLVERS = {command.name: command for topic in TOPICS for command in topic.commands}
COMMANDS = {
    "info": "Say what each file holds.",
    **{name: command.purpose for name, command in SOLVERS.items()},
    "generate": "Write a seeded instance to standard output.",
    "sweep": "Run methods over many instances, one CSV row a run.",
    "new": "Print a textbook algorithm in plain Python, to start your own from.",
    "check": "Try your own methods against the exact answer.",
    "worst": "Search for the instance on which a method does worst.",
    "worksheet": "Write homework: variants of one exercise, and their key.",
    "site": "Write a static course site, with every lesson, plot and exercise.",
}
