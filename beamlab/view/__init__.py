"""The one live view that every widget uses. It knows nothing of beams.

A widget is a `live.Live`: plain Python that renders a picture, a pane and `controls`. A
`wire.Wire` joins it to a page, where `static/js` patches what changed and reports events. A
`carrier` moves the messages: `jupyter` in a notebook, and a worker in a published page.
"""
