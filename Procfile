web: gunicorn dashapp.wsgi:server --bind 0.0.0.0:$PORT --workers ${WEB_CONCURRENCY:-4} --threads 16 --keep-alive 30
