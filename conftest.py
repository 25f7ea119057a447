import os

# On a busy machine a progress bar could appear in a cell's output, and nbval would see a change.
os.environ["TQDM_DISABLE"] = "1"
